"""Runs firmware on an emulated STM32F405 and captures what it sends to the display.

    python stm32f405.py JOB

JOB is a `Job` in JSON; scripts/replay/src/capture.rs describes the capture. Unicorn supplies the
CPU alone. This file adds the little of RCC, GPIO, SPI1, FSMC and SysTick that a blocking HAL
needs, without interrupts or DMA. Section numbers are those of the reference manual, RM0090.

Instructions take no time here. The clock moves only by what the firmware programs: SysTick
periods that it waits for, and the length of each SPI byte and FSMC write. So every wait in the
capture is at most as long as it would be on a board.

A fault ends the run with a message, which also goes into a file: the capture's, with the suffix
`.fault`.
"""

import json
import struct
import sys
from collections import defaultdict
from pathlib import Path
from typing import TextIO, TypedDict

from unicorn import UC_ARCH_ARM, UC_HOOK_INTR, UC_MODE_MCLASS, UC_MODE_THUMB, arm_const
from unicorn.unicorn_py3.unicorn import Uc, UcError


class Job(TypedDict):
    """The first frame begins with the backlight; each ends when the bus is quiet for a pause."""

    image: str
    capture: str
    pins: dict[str, str]  # such as {"reset": "PA2"}; on the FSMC, without "cs" and "dc"
    crystal_hz: int
    slow_pins: list[str]  # these stay at the lowest speed, whatever the firmware sets
    frames: int
    pause_ms: int
    limit_ms: int


class Fault(Exception):
    """The firmware did something that would not work on a board."""


FLASH = 0x0800_0000
RAM = 0x2000_0000
PERIPHERALS = 0x4000_0000
BIT_BAND = 0x4200_0000
FSMC_BANK1 = 0x6000_0000
FSMC_REGISTERS = 0xA000_0000
SYSTEM_CONTROL = 0xE000_0000

RCC_CR, RCC_PLLCFGR, RCC_CFGR = 0x4002_3800, 0x4002_3804, 0x4002_3808
RCC_AHB1ENR, RCC_AHB3ENR, RCC_APB2ENR = 0x4002_3830, 0x4002_3838, 0x4002_3844
SPI1_CR1, SPI1_SR, SPI1_DR = 0x4001_3000, 0x4001_3008, 0x4001_300C
FSMC_BCR1, FSMC_BTR1, FSMC_BWTR1 = 0xA000_0000, 0xA000_0004, 0xA000_0104
SYST_CSR, SYST_RVR = 0xE000_E010, 0xE000_E014
GPIOA, GPIO_STRIDE, GPIO_PORTS = 0x4002_0000, 0x400, 9
MODER, OSPEEDR, ODR, BSRR, AFRL = 0x00, 0x08, 0x14, 0x18, 0x20

HSI_HZ = 16_000_000
OSCILLATOR_ENABLES = 1 << 0 | 1 << 16 | 1 << 24 | 1 << 26  # each ready flag is the next bit up
SPI_READY = 0b11  # TXE and RXNE
COUNTFLAG = 1 << 16
MODE_OUTPUT, MODE_ALTERNATE = 1, 2
PIN_MHZ = [2, 25, 50, 100]  # what ST rates a pin for, by its OSPEEDR field (8.4.3)
SPI1_FUNCTION, FSMC_FUNCTION = 5, 12
SPI1_PINS = ["PA5", "PA7"]
FSMC_PINS = [
    *(f"PD{number}" for number in (0, 1, 5, 7, 8, 9, 10, 11, 14, 15)),
    *(f"PE{number}" for number in range(7, 16)),
]
FSMC_DC_BIT = 17  # A16 on PD11; a 16-bit bus drops the address's lowest bit (36.4.1)
WALL_CLOCK_LIMIT_US = 300_000_000


def field(value: int, lowest: int, width: int) -> int:
    return value >> lowest & (1 << width) - 1


def locate(pin: str) -> tuple[int, int]:
    """The port's index and the pin's number, from a name such as PA5."""
    return ord(pin[1]) - ord("A"), int(pin[2:])


class Board:
    """The peripherals' registers, and the display's view of them."""

    def __init__(self, job: Job, capture: TextIO) -> None:
        self.job = job
        self.capture = capture
        self.registers: defaultdict[int, int] = defaultdict(int, {RCC_CR: 0x83})
        self.nanos = 0.0
        self.levels: dict[str, int] = {}
        self.counting_down = False
        self.burst = bytearray()
        self.burst_start = 0.0
        # The bus timings, worked out again after any register that they may depend on is written.
        self.spi_hz: float | None = None
        self.fsmc_nanos: tuple[float, float, float] | None = None
        self.frames = 0
        self.drawn = False
        self.last_word_nanos = 0.0

    @property
    def finished(self) -> bool:
        return self.frames == self.job["frames"]

    def record(self, event: str) -> None:
        self.end_burst()
        self.capture.write(f"{round(self.nanos)} {event}\n")

    def end_burst(self) -> None:
        if self.burst:
            self.capture.write(f"{round(self.burst_start)} spi {self.burst.hex()}\n")
            self.burst.clear()

    def read(self, address: int) -> int:
        value = self.registers[address]
        if address == SPI1_SR:
            return SPI_READY
        if address == RCC_CR:
            return value & ~(OSCILLATOR_ENABLES << 1) | (value & OSCILLATOR_ENABLES) << 1
        if address == RCC_CFGR:
            return value & ~0b1100 | field(value, 0, 2) << 2  # the switch's status follows it
        if address == SYST_CSR and self.counting_down:
            self.wait_for_systick()
            return value | COUNTFLAG
        return value

    def write(self, address: int, value: int) -> None:
        if address == SPI1_DR:
            self.send_spi(value & 0xFF)
            return
        port, offset = divmod(address - GPIOA, GPIO_STRIDE)
        is_gpio = 0 <= port < GPIO_PORTS
        if is_gpio and offset == BSRR:
            address, offset = address - BSRR + ODR, ODR
            value = self.registers[address] & ~(value >> 16) | value & 0xFFFF
        if address == SYST_CSR:
            self.counting_down = bool(value & 1)
            value &= ~COUNTFLAG
        self.registers[address] = value
        if not (is_gpio and offset == ODR):
            self.spi_hz = self.fsmc_nanos = None
        if is_gpio:
            self.follow_outputs()

    def core_hz(self) -> float:
        """HCLK, from the clock tree (7.3.2 and 7.3.3)."""
        pll, config = self.registers[RCC_PLLCFGR], self.registers[RCC_CFGR]
        sources = [HSI_HZ, self.job["crystal_hz"]]
        switch = field(config, 0, 2)
        if switch < 2:
            system = float(sources[switch])
        else:
            vco = sources[field(pll, 22, 1)] / field(pll, 0, 6) * field(pll, 6, 9)
            system = vco / (2 + 2 * field(pll, 16, 2))
        return system / ([1] * 8 + [2, 4, 8, 16, 64, 128, 256, 512])[field(config, 4, 4)]

    def wait_for_systick(self) -> None:
        """Lets one period pass, the first time that the firmware polls a counter it has started."""
        self.counting_down = False
        hertz = self.core_hz() / (1 if field(self.registers[SYST_CSR], 2, 1) else 8)
        self.end_burst()
        self.nanos += (self.registers[SYST_RVR] + 1) * 1e9 / hertz
        if self.nanos > self.job["limit_ms"] * 1e6:
            raise Fault("the firmware ran out of time")
        if self.drawn and self.nanos - self.last_word_nanos >= self.job["pause_ms"] * 1e6:
            self.record("end")
            self.frames += 1
            self.drawn = False
            if not self.finished:
                self.record("begin")

    def mode(self, pin: str) -> int | None:
        """The pin's MODER field, or None while its port has no clock."""
        port, number = locate(pin)
        if not field(self.registers[RCC_AHB1ENR], port, 1):
            return None
        return field(self.registers[GPIOA + port * GPIO_STRIDE + MODER], 2 * number, 2)

    def expect_routed(self, pins: list[str], function: int) -> None:
        for pin in pins:
            port, number = locate(pin)
            functions = self.registers[GPIOA + port * GPIO_STRIDE + AFRL + number // 8 * 4]
            if self.mode(pin) != MODE_ALTERNATE or field(functions, number % 8 * 4, 4) != function:
                raise Fault(f"{pin} is not set to alternate function {function}")

    def expect_fast_enough(self, pins: list[str], hertz: float) -> None:
        for pin in pins:
            port, number = locate(pin)
            speeds = self.registers[GPIOA + port * GPIO_STRIDE + OSPEEDR]
            rated = PIN_MHZ[0 if pin in self.job["slow_pins"] else field(speeds, 2 * number, 2)]
            if hertz > rated * 1e6:
                needed = f"{hertz / 1e6:g} MHz"
                raise Fault(f"OSPEEDR sets {pin} for {rated} MHz, and the bus runs at {needed}")

    def follow_outputs(self) -> None:
        for name, pin in self.job["pins"].items():
            if self.mode(pin) == MODE_OUTPUT:
                port, number = locate(pin)
                self.drive(name, field(self.registers[GPIOA + port * GPIO_STRIDE + ODR], number, 1))

    def drive(self, name: str, level: int) -> None:
        before = self.levels.get(name)
        if level == before:
            return
        self.levels[name] = level
        if name != "backlight":
            self.record(f"{name} {level}")
        elif level:
            self.record("begin")
        elif before:
            raise Fault("the backlight went off")

    def note_word(self) -> None:
        self.drawn = self.levels.get("backlight") == 1
        self.last_word_nanos = self.nanos

    def spi_clock(self) -> float:
        """SCK's frequency, if SPI1 is set up as the display needs it (28.5.1)."""
        control = self.registers[SPI1_CR1]
        if not (field(self.registers[RCC_APB2ENR], 12, 1) and field(control, 6, 1)):
            raise Fault("SPI1 is written while it is off")
        if field(control, 0, 2) not in (0, 3) or field(control, 7, 1) or field(control, 11, 1):
            raise Fault("the display needs 8-bit SPI in mode 0 or 3, high bit first")
        self.expect_routed(SPI1_PINS, SPI1_FUNCTION)
        apb2_divider = [1, 1, 1, 1, 2, 4, 8, 16][field(self.registers[RCC_CFGR], 13, 3)]
        hertz = self.core_hz() / apb2_divider / (2 << field(control, 3, 3))
        # Chip select and D/C change seldom, but a slow edge would last into the first bits.
        pins = self.job["pins"]
        self.expect_fast_enough([*SPI1_PINS, pins["cs"], pins["dc"]], hertz)
        return hertz

    def send_spi(self, byte: int) -> None:
        if self.spi_hz is None:
            self.spi_hz = self.spi_clock()
            self.record(f"clock {round(self.spi_hz)}")
        if self.levels.get("cs") != 0 or "dc" not in self.levels:
            raise Fault("chip select is not low, or D/C is not driven, during a write")
        if not self.burst:
            self.burst_start = self.nanos
        self.burst.append(byte)
        self.nanos += 8e9 / self.spi_hz
        self.note_word()

    def fsmc_timing(self) -> tuple[float, float, float]:
        """The nanoseconds before the strobe, of the strobe, and of one HCLK cycle (36.5.4)."""
        control = self.registers[FSMC_BCR1]
        enabled = field(self.registers[RCC_AHB3ENR], 0, 1) and field(control, 0, 1)
        if not (enabled and field(control, 12, 1) and field(control, 4, 2) == 1):
            raise Fault("FSMC bank 1 is not set up for 16-bit writes")
        self.expect_routed(FSMC_PINS, FSMC_FUNCTION)
        timing = self.registers[FSMC_BWTR1 if field(control, 14, 1) else FSMC_BTR1]
        cycle = 1e9 / self.core_hz()
        setup, strobe = field(timing, 0, 4) * cycle, field(timing, 8, 8) * cycle
        # The shorter phase of WR counts as half a period.
        self.expect_fast_enough(FSMC_PINS, 1e9 / (2 * min(strobe, setup + cycle)))
        return setup, strobe, cycle

    def send_fsmc(self, offset: int, size: int, word: int) -> None:
        if size != 2:
            raise Fault(f"a write of {size} bytes to the 16-bit FSMC")
        if self.fsmc_nanos is None:
            self.fsmc_nanos = self.fsmc_timing()
        setup, strobe, cycle = self.fsmc_nanos
        # The data is taken to be valid from one cycle into the strobe until one cycle after it.
        self.drive("dc", field(offset, FSMC_DC_BIT, 1))
        self.nanos += setup
        self.record("wr 0")
        self.nanos += cycle
        self.record(f"data {word:x}")
        self.nanos += strobe - cycle
        self.record("wr 1")
        self.nanos += cycle
        self.record("data none")
        self.note_word()


def connect(cpu: Uc, board: Board) -> None:
    """Maps the board's peripherals into the CPU's address space."""

    def read(_: Uc, offset: int, size: int, base: int) -> int:
        value = board.read(base + offset)
        if board.finished:
            cpu.emu_stop()
        return field(value, 0, 8 * size)

    def write(_: Uc, offset: int, _size: int, value: int, base: int) -> None:
        board.write(base + offset, value)

    def aliased_bit(offset: int) -> tuple[int, int]:
        word, bit = divmod(offset // 4, 32)
        return PERIPHERALS + 4 * word, bit

    def read_bit(_: Uc, offset: int, _size: int, _data: None) -> int:
        address, bit = aliased_bit(offset)
        return field(board.read(address), bit, 1)

    def write_bit(_: Uc, offset: int, _size: int, value: int, _data: None) -> None:
        address, bit = aliased_bit(offset)
        board.write(address, board.registers[address] & ~(1 << bit) | (value & 1) << bit)

    def write_display(_: Uc, offset: int, size: int, value: int, _data: None) -> None:
        board.send_fsmc(offset, size, value)

    def trap(_: Uc, number: int, _data: None) -> None:
        raise Fault(f"the firmware panicked or faulted (exception {number})")

    for base in PERIPHERALS, FSMC_REGISTERS, SYSTEM_CONTROL:
        cpu.mmio_map(base, 0x10_0000, read, base, write, base)
    cpu.mmio_map(BIT_BAND, 0x200_0000, read_bit, None, write_bit, None)
    cpu.mmio_map(FSMC_BANK1, 0x400_0000, None, None, write_display, None)
    cpu.hook_add(UC_HOOK_INTR, trap)


def main() -> None:
    job: Job = json.loads(sys.argv[1])
    image = Path(job["image"]).read_bytes()
    cpu = Uc(UC_ARCH_ARM, UC_MODE_THUMB | UC_MODE_MCLASS)
    cpu.ctl_set_cpu_model(arm_const.UC_CPU_ARM_CORTEX_M4)
    cpu.mem_map(FLASH, 1024 * 1024)
    cpu.mem_map(RAM, 128 * 1024)
    cpu.mem_write(FLASH, image)
    stack, reset = struct.unpack_from("<II", image)
    cpu.reg_write(arm_const.UC_ARM_REG_SP, stack)

    with open(job["capture"], "w", encoding="ascii") as capture:
        board = Board(job, capture)
        connect(cpu, board)
        try:
            cpu.emu_start(reset, 0, timeout=WALL_CLOCK_LIMIT_US)
            if not board.finished:
                raise Fault("the firmware stopped drawing")
        except (Fault, UcError) as error:
            address = cpu.reg_read(arm_const.UC_ARM_REG_PC)
            message = f"{error} (near {address:#x}, after {board.frames} frames)"
            Path(job["capture"]).with_suffix(".fault").write_text(message, encoding="utf-8")
            sys.exit(f"stm32f405: {message}")


if __name__ == "__main__":
    main()
