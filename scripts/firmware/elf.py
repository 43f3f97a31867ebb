"""The little that the scripts need from a 32-bit little-endian ELF file."""

import struct
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from .tools import Failure

RAM_START = 0x2000_0000
PT_LOAD = 1
SHT_SYMTAB = 2
STT_FUNC = 2


class Segment(NamedTuple):
    kind: int
    offset: int
    address: int
    load_address: int
    file_size: int
    memory_size: int


class Section(NamedTuple):
    name: int
    kind: int
    flags: int
    address: int
    offset: int
    size: int
    link: int


class Symbol(NamedTuple):
    name: str
    address: int
    size: int
    info: int
    section: int


class Elf:
    """Cortex-M firmware, as the linker wrote it."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._bytes = path.read_bytes()
        if not self._bytes.startswith(b"\x7fELF\x01\x01"):
            raise Failure(f"{path} is not a 32-bit little-endian ELF file")
        segments_at, sections_at = struct.unpack_from("<II", self._bytes, 28)
        segment_size, segments, section_size, sections = struct.unpack_from("<4H", self._bytes, 42)
        headers = (
            Segment(*struct.unpack_from("<6I", self._bytes, segments_at + index * segment_size))
            for index in range(segments)
        )
        self._segments = [segment for segment in headers if segment.kind == PT_LOAD]
        self._stored = [segment for segment in self._segments if segment.file_size]
        self._flash_start = min(segment.load_address for segment in self._stored)
        self._sections = [
            Section(*struct.unpack_from("<7I", self._bytes, sections_at + index * section_size))
            for index in range(sections)
        ]

    @property
    def flash_size(self) -> int:
        """The bytes of code, constants and initial values."""
        return sum(segment.file_size for segment in self._stored)

    @property
    def static_ram(self) -> int:
        """The bytes of RAM in statics, async tasks included."""
        return sum(s.memory_size for s in self._segments if s.address >= RAM_START)

    def flash_image(self, **words: int) -> bytes:
        """What a programmer would write to flash, with the named `u32` constants replaced."""
        end = max(segment.load_address + segment.file_size for segment in self._stored)
        image = bytearray(b"\xff" * (end - self._flash_start))
        for segment in self._stored:
            start, size = segment.load_address - self._flash_start, segment.file_size
            image[start : start + size] = self._bytes[segment.offset : segment.offset + size]
        for name, value in words.items():
            struct.pack_into("<I", image, self._symbol(name) - self._flash_start, value)
        return bytes(image)

    def callers(self) -> dict[str, set[str]]:
        """For each function, the functions that call it directly."""
        functions = {s.address & ~1: s for s in self._symbols() if s.info & 15 == STT_FUNC}
        callers: dict[str, set[str]] = {function.name: set() for function in functions.values()}
        for start, function in functions.items():
            section = self._sections[function.section]
            offset = section.offset + start - section.address
            for at in range(0, function.size - 2, 2):
                distance = call_distance(*struct.unpack_from("<HH", self._bytes, offset + at))
                if distance is not None and (callee := functions.get(start + at + 4 + distance)):
                    callers[callee.name].add(function.name)
        return callers

    def _symbols(self) -> Iterator[Symbol]:
        for table in (section for section in self._sections if section.kind == SHT_SYMTAB):
            names = self._sections[table.link].offset
            entries = self._bytes[table.offset : table.offset + table.size]
            for name_at, *fields in struct.iter_unpack("<IIIBxH", entries):
                start = names + name_at
                yield Symbol(self._bytes[start : self._bytes.index(0, start)].decode(), *fields)

    def _symbol(self, name: str) -> int:
        for symbol in self._symbols():
            if symbol.name == name:
                return symbol.address
        raise Failure(f"{self.path.name} has no symbol {name}")


def call_distance(first: int, second: int) -> int | None:
    """How far a Thumb BL instruction of these two halfwords jumps, within 4 MiB."""
    if first >> 11 != 0b11110 or second >> 11 != 0b11111:
        return None
    distance = (first & 0x7FF) << 12 | (second & 0x7FF) << 1
    return distance - (1 << 23) if first & 0x400 else distance
