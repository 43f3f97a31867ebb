name: Panel check
description: Report what the check firmware showed on a real panel
title: "Panel check: "
body:
  - type: markdown
    attributes:
      value: >-
        Run `cargo run --release --bin check` in `examples/rp2040`, with `--features touch` on a
        Touch board. It takes about two minutes, and then starts again. A report that every page is
        right is as useful as any other.
  - type: input
    id: board
    attributes:
      label: Board and display module
      placeholder: Waveshare RP2040-LCD-1.28
    validations:
      required: true
  - type: input
    id: version
    attributes:
      label: The version or commit of ramwr
    validations:
      required: true
  - type: dropdown
    id: page-1
    attributes:
      label: "Page 1: Upright"
      description: "White on black. Red, green and blue bars. Hold the arrow up."
      options: [As described, Different, Not seen]
  - type: dropdown
    id: page-2
    attributes:
      label: "Page 2: Turned 90"
      description: "The arrow points right. The letters are not mirrored."
      options: [As described, Different, Not seen]
  - type: dropdown
    id: page-3
    attributes:
      label: "Page 3: Turned 180"
      description: "The arrow points down. The letters are not mirrored."
      options: [As described, Different, Not seen]
  - type: dropdown
    id: page-4
    attributes:
      label: "Page 4: Turned 270"
      description: "The arrow points left. The letters are not mirrored."
      options: [As described, Different, Not seen]
  - type: dropdown
    id: page-5
    attributes:
      label: "Page 5: ML set"
      description: "The arrow points up. The letters are not mirrored."
      options: [As described, Different, Not seen]
  - type: dropdown
    id: page-6
    attributes:
      label: "Page 6: Scrolled"
      description: "The arrow points up, then come the title, this text, the bars."
      options: [As described, Different, Not seen]
  - type: dropdown
    id: page-7
    attributes:
      label: "Page 7: Scroll 180"
      description: "This is page 6 turned round. The arrow points down."
      options: [As described, Different, Not seen]
  - type: dropdown
    id: page-8
    attributes:
      label: "Page 8: Scroll, ML"
      description: "The arrow points up, then come the title, this text, the bars."
      options: [As described, Different, Not seen]
  - type: dropdown
    id: page-9
    attributes:
      label: "Page 9: Partial"
      description: "No magenta shows. The arrow and the bars are whole."
      options: [As described, Different, Not seen]
  - type: dropdown
    id: page-10
    attributes:
      label: "Page 10: Idle"
      description: "The ground is black, not grey. The bars are as bright as ever."
      options: [As described, Different, Not seen]
  - type: dropdown
    id: page-11
    attributes:
      label: "Page 11: RGB444"
      description: "The letters are clean. The bars are red, green and blue."
      options: [As described, Different, Not seen]
  - type: dropdown
    id: page-12
    attributes:
      label: "Page 12: RGB666"
      description: "The letters are clean. The bars are red, green and blue."
      options: [As described, Different, Not seen]
  - type: dropdown
    id: page-13
    attributes:
      label: "Page 13: Sleep"
      description: "The glass was blank for a second. Now this page is whole."
      options: [As described, Different, Not seen]
  - type: dropdown
    id: page-14
    attributes:
      label: "Page 14: No reset"
      description: "The arrow points up, then come the title, this text, the bars."
      options: [As described, Different, Not seen]
  - type: dropdown
    id: page-15
    attributes:
      label: "Page 15: Paused"
      description: "The bars are red, green and blue, with no magenta in them."
      options: [As described, Different, Not seen]
  - type: textarea
    id: differences
    attributes:
      label: What was different
      description: Give the page's number and say what you saw. A photograph helps most.
