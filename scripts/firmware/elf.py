"""The little that the scripts need from a 32-bit little-endian ELF file."""

import struct
from pathlib import Path
from typing import NamedTuple

from .tools import Failure

RAM_START = 0x2000_0000
PT_LOAD = 1
SHT_SYMTAB = 2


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

    def _symbol(self, name: str) -> int:
        for table in (section for section in self._sections if section.kind == SHT_SYMTAB):
            names = self._sections[table.link].offset
            entries = self._bytes[table.offset : table.offset + table.size]
            for name_at, address in struct.iter_unpack("<II8x", entries):
                if self._bytes.startswith(name.encode() + b"\0", names + name_at):
                    return int(address)
        raise Failure(f"{self.path.name} has no symbol {name}")
