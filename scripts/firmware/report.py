"""The benchmark's tables, in Markdown that also reads well in a terminal."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from .bench import ANIMATIONS, SMOOTH, STILLS, Result, Timing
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


def _by_scene(
    title: str, results: Sequence[Result], scenes: Sequence[str], cell: Callable[[Timing], str]
) -> Iterator[str]:
    """A row for each driver that ran any of `scenes`, and a column for each that any ran."""
    results = [result for result in results if set(scenes) & result.timings.keys()]
    scenes = [scene for scene in scenes if any(scene in result.timings for result in results)]
    rows = [
        [r.driver.name, *(cell(r.timings[s]) if s in r.timings else "" for s in scenes)]
        for r in results
    ]
    if rows:
        yield table([title, *scenes], rows)


def _milliseconds(timing: Timing) -> str:
    return f"{DIFFERS if timing.faults else ''}{timing.milliseconds:.2f}"


def _first_milliseconds(timing: Timing) -> str:
    return f"{timing.first_milliseconds:.2f}"


def _bytes(timing: Timing) -> str:
    return f"{timing.wire_bytes:,.0f}"


def _with_layouts(results: Sequence[Result]) -> list[Result]:
    return [run for result in results for run in (result, *result.layouts)]


def conditions(flash_cache: bool) -> str:
    if flash_cache:
        return (
            "Emulated, with a model of the flash cache that has not been checked against silicon."
        )
    return "Emulated without the flash cache: reading flash takes no time."


def times(results: Sequence[Result]) -> Iterator[str]:
    smooth = [result for result in results if result.driver.pictures != "scenes"]
    plain = [result for result in results if result.driver.pictures == "scenes"]
    yield from _by_scene("Milliseconds", plain, STILLS, _milliseconds)
    yield from _by_scene("Milliseconds a frame", plain, ANIMATIONS, _milliseconds)
    yield from _by_scene("Bytes a frame", plain, ANIMATIONS, _bytes)
    yield from _by_scene(
        "Smooth: milliseconds a frame", _with_layouts(smooth), SMOOTH, _milliseconds
    )
    first = "Smooth: milliseconds for the first, whole frame"
    yield from _by_scene(first, _with_layouts(smooth), SMOOTH, _first_milliseconds)
    yield from _by_scene("Smooth: bytes a frame", smooth, SMOOTH, _bytes)


def sizes(results: Sequence[Result]) -> str:
    rows = []
    for result in results:
        ram, static = result.ram(*result.timings), result.elf.static_ram
        figures = (f"{figure:,}" for figure in (result.elf.flash_size, static, ram - static, ram))
        rows.append([result.driver.name, *figures])
    return table(["Bytes", "Flash", "Static RAM", "Stack", "RAM"], rows)


def added_flash(added: Mapping[str, int]) -> str:
    rows = [[name, f"{size:,}"] for name, size in added.items()]
    return table(['Opt-level "s"', "Flash added to drawing-alone"], rows)


def targets(outcomes: Sequence[Outcome]) -> str:
    rows = [[o.what, o.measured, o.goal, o.verdict] for o in outcomes]
    return table(["Target", "Measured", "Goal", "Result"], rows)


def faults(results: Sequence[Result]) -> list[str]:
    """A line for each start-up and scene that the simulator found fault with."""
    lines = []
    runs = [run for result in results for run in result.layouts or [result]]
    for result in runs:
        found = {"start-up": result.startup_faults}
        found.update({scene: timing.faults for scene, timing in result.timings.items()})
        lines += [f"- {result.driver.name}, {at}: {what}" for at, what in found.items() if what]
    return lines
