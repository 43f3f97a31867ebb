name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          # scripts/test-compatibility takes the releases out of the history.
          fetch-depth: 0
      - name: Install the toolchains
        run: |
          targets=thumbv6m-none-eabi,thumbv7em-none-eabihf,thumbv8m.main-none-eabihf,riscv32imc-unknown-none-elf
          rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt --target "$targets"
          rustup toolchain install 1.85 --profile minimal --target thumbv6m-none-eabi
          rustup default 1.95
      - run: .ci/run
