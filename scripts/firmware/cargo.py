"""Building the firmware crates and the replay program."""

import json
from pathlib import Path

from .tools import OUTPUT, SCRIPTS, run

# One target folder for all the crates, so that what they have in common is built once.
ENVIRONMENT = {"CARGO_TARGET_DIR": str(OUTPUT / "build")}


def cargo(crate: Path, *arguments: str, capture: bool = False) -> str:
    """Runs cargo in `crate`, with a compiler that has the crate's target."""
    return run(SCRIPTS / "cross-cargo", *arguments, cwd=crate, env=ENVIRONMENT, capture=capture)


def build(crate: Path, *arguments: str) -> dict[str, Path]:
    """Builds in `crate` and returns each binary by name."""
    json_output = "--message-format=json-render-diagnostics"
    output = cargo(crate, "build", json_output, *arguments, capture=True)
    messages = (json.loads(line) for line in output.splitlines())
    return {
        message["target"]["name"]: Path(message["executable"])
        for message in messages
        if message.get("executable")
    }


def package_folder(crate: Path, name: str) -> Path:
    """Where cargo has unpacked the dependency of `crate` that has this name."""
    metadata = json.loads(cargo(crate, "metadata", "--format-version=1", capture=True))
    package = next(package for package in metadata["packages"] if package["name"] == name)
    return Path(package["manifest_path"]).parent
