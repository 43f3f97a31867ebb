"""The benchmark's tables, in Markdown that also reads well in a terminal."""

from collections.abc import Iterator, Mapping, Sequence

from .bench import SCENES, Result
from .targets import Outcome

DIFFERS = "†"


def table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """The first column is aligned left and the others right."""
    widths = [max(4, *map(len, column)) for column in zip(headings, *rows, strict=True)]

    def line(cells: Sequence[str]) -> str:
        padded = (cell.rjust(width) for cell, width in zip(cells[1:], widths[1:], strict=True))
        return f"| {' | '.join([cells[0].ljust(widths[0]), *padded])} |"

    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
    return "\n".join(map(line, [headings, rule, *rows]))


def _milliseconds(result: Result, scene: str) -> str:
    timing = result.timings.get(scene)
    return f"{DIFFERS if timing.faults else ''}{timing.milliseconds:.2f}" if timing else ""


def times(results: Sequence[Result]) -> Iterator[str]:
    """A table for the drivers that have all the scenes, and one for the others."""
    general = [result for result in results if result.driver.scenes == SCENES]
    special = [result for result in results if result.driver.scenes != SCENES]
    for group in filter(None, [general, special]):
        scenes = [scene for scene in SCENES if any(scene in result.timings for result in group)]
        rows = [[scene, *(_milliseconds(result, scene) for result in group)] for scene in scenes]
        yield table(["Milliseconds", *(result.driver.name for result in group)], rows)


def sizes(results: Sequence[Result]) -> str:
    headings = ["Bytes", "Flash", "Static RAM", "Stack", "RAM", "Sent per animation frame"]
    rows = []
    for result in results:
        ram, static = result.ram(*result.timings), result.elf.static_ram
        animation = result.timings.get("animation")
        figures = (f"{figure:,}" for figure in (result.elf.flash_size, static, ram - static, ram))
        sent = f"{animation.wire_bytes:,.0f}" if animation else ""
        rows.append([result.driver.name, *figures, sent])
    return table(headings, rows)


def added_flash(added: Mapping[str, int]) -> str:
    rows = [[name, f"{size:,}"] for name, size in added.items()]
    return table(['Opt-level "s"', "Flash added to drawing-alone"], rows)


def targets(outcomes: Sequence[Outcome]) -> str:
    rows = [[o.what, o.measured, o.goal, "met" if o.met else "MISSED"] for o in outcomes]
    return table(["Target", "Measured", "Goal", "Result"], rows)


def faults(results: Sequence[Result]) -> list[str]:
    """A line for each start-up and scene that the simulator found fault with."""
    lines = []
    for result in results:
        found = {"start-up": result.startup_faults}
        found.update({scene: timing.faults for scene, timing in result.timings.items()})
        lines += [f"- {result.driver.name}, {at}: {what}" for at, what in found.items() if what]
    return lines
