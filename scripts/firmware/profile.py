"""Turning time by program counter into time by function and by source line."""

import re
import shutil
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from .bench import Timing
from .report import table
from .tools import run

ASLEEP = 0
# What addr2line leaves of Rust's name mangling.
ESCAPES = {"LT": "<", "GT": ">", "LP": "(", "RP": ")", "RF": "&", "BP": "*", "C": ","}
NAME_WIDTH = 100
STANDARD_LIBRARY = re.compile(r"/library/(core|compiler-builtins)/|compiler_builtins|^\?\?")


class Place(NamedTuple):
    function: str
    source: str


def _shorten(function: str) -> str:
    """A Rust name without its hash, and with only the last two parts of each path."""
    function = re.sub(r"::h[0-9a-f]{16}.*", "", function).replace("_$", "$").replace("..", "::")
    function = re.sub(r"\$u([0-9a-f]+)\$", lambda code: chr(int(code[1], 16)), function)
    function = re.sub(r"\$([A-Z]+)\$", lambda code: ESCAPES.get(code[1], code[0]), function)
    return re.sub(r"(?:\w+::)+(\w+::\w+)", r"\1", function)


def _inline_stacks(elf: Path, addresses: list[int]) -> Iterator[list[Place]]:
    """For each address, the functions that it lies in, from the innermost inlined one outwards."""
    program = shutil.which("llvm-addr2line") or "addr2line"
    query = "".join(f"{address:#x}\n" for address in addresses)
    answer = run(program, "-a", "-f", "-i", "-C", "-e", elf, stdin=query)
    for block in re.split(r"^0x[0-9a-f]+\n", answer, flags=re.MULTILINE)[1:]:
        lines = block.splitlines()
        yield [Place(*pair) for pair in zip(lines[::2], lines[1::2], strict=True)]


def _source_line(stack: list[Place]) -> str:
    """The innermost place outside `core`: the line that someone can act on."""
    place = next((p for p in stack if not STANDARD_LIBRARY.search(p.source)), None)
    if place is None:
        return f"(in core) {_shorten(stack[-1].function)}"
    folders, _, rest = place.source.rpartition("/src/")
    source = f"{Path(folders).name}/src/{rest}" if folders else Path(rest).name
    return f"{source.partition(' ')[0]} {_shorten(place.function)}"


def describe(elf: Path, timing: Timing, rows: int) -> str:
    """Two tables of the `rows` most costly entries. A time includes its cache misses.

    The last column counts each instruction that ran once, so it shows what has to fit in the cache.
    """
    by_symbol: defaultdict[str, list[int]] = defaultdict(list)
    by_line: defaultdict[str, list[int]] = defaultdict(list)
    addresses = [address for address in timing.profile if address != ASLEEP]
    for address, stack in zip(addresses, _inline_stacks(elf, addresses), strict=True):
        by_symbol[_shorten(stack[-1].function)].append(address)
        by_line[_source_line(stack)].append(address)
    if timing.profile.get(ASLEEP):
        by_symbol["(asleep)"] = by_line["(asleep)"] = [ASLEEP]

    def milliseconds(profile: Mapping[int, float], places: Iterable[int]) -> float:
        return sum(profile.get(address, 0) for address in places) / 1e6

    def row(name: str, places: Sequence[int]) -> list[str]:
        spent, stalled = (milliseconds(p, places) for p in (timing.profile, timing.stalls))
        share = spent / timing.milliseconds
        code = sum(address != ASLEEP for address in places)
        return [name[:NAME_WIDTH], f"{spent:.3f}", f"{share:.1%}", f"{stalled:.3f}", f"{code:,}"]

    def top(heading: str, entries: Mapping[str, list[int]]) -> str:
        ranked = sorted(entries.items(), key=lambda entry: -milliseconds(timing.profile, entry[1]))
        cells = [row(*entry) for entry in [*ranked[:rows], ("(all)", list(timing.profile))]]
        return table([heading, "ms", "Share", "ms in cache misses", "Instructions"], cells)

    return f"{top('Symbol', by_symbol)}\n\n{top('Source line', by_line)}"
