"""The benchmark's drivers and scenes, and measuring one driver."""

import shutil
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import fmean

from . import emulate
from .cargo import build, package_folder
from .elf import Elf
from .replay import Module, Replay
from .tools import OUTPUT, ROOT, Failure, note

CRATE = ROOT / "benches" / "firmware"
LVGL_CRATE = ROOT / "benches" / "lvgl"
RESULTS = OUTPUT / "bench"

STILLS = (
    "clear",
    "image",
    "opaque_text",
    "transparent_text",
    "thin_lines",
    "thick_lines",
    "shapes",
    "gauge",
    "watch",
)
ANIMATIONS = ("watch_animation", "photo_watch", "dashboard", "balls", "list")
PLAIN = (*STILLS, *ANIMATIONS)
MOVING = ("menu", "slide", "compass", "chart", "scrolled_menu")
# In the order of `Scene` in benches/firmware/src/frames.rs.
SCENES = (*PLAIN, "sprites", *MOVING)
ON_PINS = ("clear", "image", "opaque_text", "shapes", "watch")
SMOOTH = ("watch_animation", "photo_watch", "dashboard", "sprites", *MOVING)

# The ways in which LVGL can use its 10,240 bytes, as constants of benches/lvgl/src/main.rs.
LVGL_LAYOUTS = {"one-buffer": {"BUFFERS": 1}, "two-halves": {"BUFFERS": 2}}

PINS = {
    "spi": {**emulate.WAVESHARE_PINS, "mark": 0},
    "parallel8": {"data": list(range(14, 22)), "dc": 8, "cs": 9, "wr": 10, "reset": 12, "mark": 0},
}


@dataclass(frozen=True)
class Driver:
    """A binary, whose first lines say what it does."""

    name: str
    scenes: tuple[str, ...] = PLAIN
    glass: str | None = "square"  # None: it sends nothing
    crate: Path = CRATE
    bus: str = "spi"
    pictures: str = "scenes"  # what the replay program compares the glass with

    @property
    def ours(self) -> bool:
        return self.name.startswith("ramwr")


BASELINE = Driver("drawing-alone", glass=None)
# LVGL does not use the chip's scrolling.
LVGL = Driver("lvgl", SMOOTH[:-1], crate=LVGL_CRATE, pictures="lvgl")
DRIVERS = [
    BASELINE,
    Driver("mipidsi"),
    Driver("gc9a01-rs", STILLS),
    Driver("lcd-async"),
    Driver("ramwr"),
    *(
        Driver(name, ON_PINS, bus="parallel8")
        for name in ("mipidsi-8080", "ramwr-parallel8", "ramwr-i8080")
    ),
    Driver("ramwr-dma-plain", ("clear", "image")),
    Driver("ramwr-dma", ("clear", "image")),
    Driver("ramwr-dma-round", ("clear", "image"), "round"),
    Driver("ramwr-frame", ANIMATIONS),
    Driver("ramwr-render", ANIMATIONS),
    Driver("ramwr-render-blocking", ANIMATIONS),
    Driver("ramwr-groups", tuple(scene for scene in ANIMATIONS if scene != "balls")),
    Driver("ramwr-smooth", SMOOTH, pictures="smooth"),
    LVGL,
]


@dataclass(frozen=True)
class Timing:
    """One scene on one driver. For an animation, the mean of its timed frames."""

    milliseconds: float
    first_milliseconds: float  # of its first frame
    wire_bytes: float
    stack: int  # the deepest, start-up included
    profile: dict[int, float]  # nanoseconds by program counter
    stalls: dict[int, float]  # the part of those that was spent waiting for flash
    faults: str


@dataclass(frozen=True)
class Result:
    driver: Driver
    elf: Elf
    timings: dict[str, Timing]
    startup_faults: str
    # If the driver ran with several buffer layouts, `timings` has the quickest for each scene.
    layouts: tuple["Result", ...] = ()

    def ram(self, *scenes: str) -> int:
        """Statics and the deepest stack in these scenes."""
        return self.elf.static_ram + max(self.timings[scene].stack for scene in scenes)


@dataclass(frozen=True)
class Options:
    scenes: Sequence[str]
    flash_cache: bool
    profile: bool


def build_drivers(drivers: Sequence[Driver], *options: str) -> dict[str, Elf]:
    """Builds the peers without ramwr, so that they stay built while ramwr is being changed."""
    if LVGL in drivers and not shutil.which("arm-none-eabi-gcc"):
        raise Failure(
            "the driver lvgl needs arm-none-eabi-gcc, which is not installed. Install it (on "
            "Debian and Ubuntu: gcc-arm-none-eabi and libnewlib-arm-none-eabi), or name the other "
            "drivers with --driver"
        )
    built = {}
    for crate, ours in (CRATE, False), (CRATE, True), (LVGL_CRATE, False):
        chosen = [d for d in drivers if (d.crate, d.ours) == (crate, ours)]
        features = ["--features", "ramwr"] if ours else []
        if chosen:
            built.update(build(crate, *options, *features, *(f"--bin={d.name}" for d in chosen)))
    return {name: Elf(path) for name, path in built.items()}


def measure(driver: Driver, elf: Elf, options: Options, replay: Callable[[], Replay]) -> Result:
    """Runs those of the chosen scenes that the driver has, and checks each frame's picture.

    `replay` is called only after the emulator has run, so that it can be built meanwhile.
    """
    if driver != LVGL:
        return _run(driver, elf, {}, options, replay)
    layouts = tuple(
        _run(replace(driver, name=f"{driver.name}-{layout}"), elf, constants, options, replay)
        for layout, constants in LVGL_LAYOUTS.items()
    )
    quickest = {
        scene: min((run.timings[scene] for run in layouts), key=lambda t: t.milliseconds)
        for scene in layouts[0].timings
    }
    return Result(driver, elf, quickest, layouts[0].startup_faults, layouts)


def _run(
    driver: Driver,
    elf: Elf,
    constants: Mapping[str, int],
    options: Options,
    replay: Callable[[], Replay],
) -> Result:
    scenes = [scene for scene in driver.scenes if scene in options.scenes]
    selection = sum(1 << SCENES.index(scene) for scene in scenes)
    capture = RESULTS / f"{driver.name}.capture"
    note(f"running {driver.name}")
    image = elf.flash_image(SELECTED_SCENES=selection, **constants)
    job = {
        "pins": PINS[driver.bus],
        "limit_ms": 60_000,
        "profile": options.profile,
        "flash_cache": options.flash_cache,
    }
    run = emulate.rp2040(image, capture, job)

    faults = [""] * (1 + len(run["frames"]))
    if driver.glass:
        module = Module("gc9a01a", driver.bus, driver.glass)
        pictures = f"{driver.pictures}:{selection}"
        if driver.crate == LVGL_CRATE:
            pictures += f":{_lvgl_font()}"
        faults = [verdict.faults for verdict in replay().judge(capture, module, [pictures])]

    timings, start = {}, 0
    for scene in scenes:
        count, timed = _frames(scene)
        end = start + count
        drawn, checks, start = run["frames"][start:end], faults[1 + start : 1 + end], end
        frames = drawn[timed]
        timings[scene] = Timing(
            milliseconds=fmean(frame["nanos"] for frame in frames) / 1e6,
            first_milliseconds=drawn[0]["nanos"] / 1e6,
            wire_bytes=fmean(frame["words"] for frame in frames),
            stack=max(run["startup_stack"], *(frame["stack"] for frame in drawn)),
            profile=_mean([frame["profile"] for frame in frames]),
            stalls=_mean([frame["stalls"] for frame in frames]),
            faults=next(filter(None, checks), ""),
        )
    return Result(driver, elf, timings, startup_faults=faults[0])


def _frames(scene: str) -> tuple[int, slice]:
    """How many frames the firmware draws of a scene, and which of them are timed."""
    if scene in STILLS:
        return 1, slice(None)
    if scene in MOVING:
        return 9, slice(1, None)
    # The second frame of each of six pairs.
    return 12, slice(1, None, 2)


def _lvgl_font() -> Path:
    """The source of the font that benches/lvgl/src/lv_conf.h names."""
    lvgl = package_folder(LVGL_CRATE, "lightvgl-sys") / "vendor" / "lvgl"
    return lvgl / "src" / "font" / "lv_font_montserrat_20.c"


def _mean(profiles: Sequence[Mapping[str, float]]) -> dict[int, float]:
    total: defaultdict[int, float] = defaultdict(float)
    for profile in profiles:
        for address, nanos in profile.items():
            total[int(address)] += nanos / len(profiles)
    return dict(total)
