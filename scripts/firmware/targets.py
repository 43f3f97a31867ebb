"""The speed and size that ramwr aims for, each as a measured figure against its goal."""

import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from statistics import geometric_mean

from .bench import ANIMATIONS, ON_PINS, STILLS, Result

WIRE_MS = 240 * 240 * 16 / 62.5e6 * 1e3
# The photograph, the sprite and the compass needle.
PICTURE_BYTES = 240 * 240 * 2 + 32 * 32 * 3 + 16 * 160 * 3

BOUNDS = {"at most": operator.le, "at least": operator.ge, "under": operator.lt}
MISSED = "MISSED"

# What is measured, how to get its figure, one of the `BOUNDS`, and the goal.
Target = tuple[str, Callable[[], float], str, float]


@dataclass(frozen=True)
class Outcome:
    what: str
    measured: str
    goal: str
    verdict: str


class NotMeasured(Exception):
    """The filters left out something that a target needs."""


@dataclass(frozen=True)
class Figures:
    results: Mapping[str, Result]
    added_flash: Mapping[str, int]

    def _result(self, driver: str, *scenes: str) -> Result:
        if driver not in self.results or set(scenes) - self.results[driver].timings.keys():
            raise NotMeasured
        return self.results[driver]

    def ms(self, driver: str, scene: str) -> float:
        return self._result(driver, scene).timings[scene].milliseconds

    def wire_share(self, scene: str) -> float:
        return self.ms("ramwr-dma", scene) / WIRE_MS

    def direct_speedup(self, scene: str) -> float:
        return min(self.ms("mipidsi", scene), self.ms("gc9a01-rs", scene)) / self.ms("ramwr", scene)

    def direct_share(self, scene: str) -> float:
        return 1 / self.direct_speedup(scene)

    def mean_speedup(self) -> float:
        return geometric_mean([self.direct_speedup(scene) for scene in STILLS])

    def pin_speedup(self) -> float:
        return geometric_mean([self.frame_rate("ramwr-i8080", "mipidsi-8080", s) for s in ON_PINS])

    def frame_rate(self, driver: str, peer: str, scene: str) -> float:
        return self.ms(peer, scene) / self.ms(driver, scene)

    def byte_share(self, scene: str) -> float:
        ours, least = (self._result(d, scene) for d in ("ramwr-render", "ramwr-frame"))
        return ours.timings[scene].wire_bytes / least.timings[scene].wire_bytes

    def lvgl_speedup(self, scene: str) -> float:
        theirs = "menu" if scene == "scrolled_menu" else scene
        return self.ms("lvgl", theirs) / self.ms("ramwr-smooth", scene)

    def code_share(self) -> float:
        ours, theirs = (self._result(driver).elf for driver in ("ramwr-smooth", "lvgl"))
        return (ours.flash_size - PICTURE_BYTES) / (theirs.flash_size - PICTURE_BYTES)

    def ram(self, driver: str) -> float:
        """Only a run of all the driver's scenes is sure to reach its deepest stack."""
        result = self._result(driver)
        self._result(driver, *result.driver.scenes)
        return result.ram(*result.timings)

    def flash_share(self) -> float:
        if not {"ramwr", "mipidsi"} <= self.added_flash.keys():
            raise NotMeasured
        return self.added_flash["ramwr"] / self.added_flash["mipidsi"]


def _against_lvgl(figures: Figures) -> Iterator[Target]:
    for scene, goal in [
        ("watch_animation", 2),
        ("photo_watch", 2),
        ("dashboard", 1.25),
        ("sprites", 1.5),
        ("menu", 1.5),
        ("scrolled_menu", 6),
        ("slide", 1.5),
        ("compass", 2.5),
        ("chart", 2),
    ]:
        what = f"ramwr-smooth, {scene}: frame rate / lvgl's"
        yield what, partial(figures.lvgl_speedup, scene), "at least", goal


def _against_rust_peers(figures: Figures) -> Iterator[Target]:
    for scene in STILLS:
        what = f"ramwr, {scene}: time / the faster of mipidsi's and gc9a01-rs's"
        yield what, partial(figures.direct_share, scene), "at most", 1.05
    what = "ramwr, nine scenes: geometric mean of the speed-ups over that faster peer"
    yield what, figures.mean_speedup, "at least", 1.25
    what = "ramwr-i8080, five scenes: geometric mean of the speed-ups over mipidsi-8080"
    yield what, figures.pin_speedup, "at least", 1.5
    for scene in "clear", "image":
        what = f"ramwr-dma, {scene}: time / wire time"
        yield what, partial(figures.wire_share, scene), "at most", 1.05
    for driver, scene, peer, goal in [
        ("ramwr-frame", "watch_animation", "lcd-async", 3),
        ("ramwr-render", "watch_animation", "lcd-async", 2.2),
        ("ramwr-render", "photo_watch", "lcd-async", 1.25),
        ("ramwr-render", "dashboard", "mipidsi", 1),
        ("ramwr-render", "balls", "lcd-async", 1.6),
        ("ramwr-groups", "watch_animation", "lcd-async", 3),
        ("ramwr-groups", "photo_watch", "lcd-async", 2),
        ("ramwr-groups", "list", "mipidsi", 1),
    ]:
        what = f"{driver}, {scene}: frame rate / {peer}'s"
        yield what, partial(figures.frame_rate, driver, peer, scene), "at least", goal


def _sizes(figures: Figures) -> Iterator[Target]:
    # A renderer that compares pixels sends the least that tiles allow.
    for scene in ANIMATIONS:
        what = f"ramwr-render, {scene}: bytes / ramwr-frame's"
        yield what, partial(figures.byte_share, scene), "at most", 1.1
    yield "ramwr-smooth: flash without pictures / lvgl's", figures.code_share, "under", 2 / 3
    yield "ramwr-smooth: RAM, bytes", partial(figures.ram, "ramwr-smooth"), "under", 18_000
    for driver in "ramwr-render", "ramwr-groups":
        yield f"{driver}: RAM, bytes", partial(figures.ram, driver), "at most", 17_000
    yield 'ramwr, opt-level "s": added flash / mipidsi\'s', figures.flash_share, "at most", 1.15


def outcomes(figures: Figures, flash_cache: bool) -> list[Outcome]:
    """Each target that the run has the figures for.

    The speeds against LVGL are set with the flash cache, and the other speeds without it. In the
    other kind of run, a speed is reported and not judged.
    """
    found = []
    for targets, judged in [
        (_against_rust_peers(figures), not flash_cache),
        (_against_lvgl(figures), flash_cache),
        (_sizes(figures), True),
    ]:
        for what, figure, bound, goal in targets:
            try:
                value = figure()
            except NotMeasured:
                continue
            verdict = "met" if BOUNDS[bound](value, goal) else MISSED
            if not judged:
                verdict = f"judged {'without' if flash_cache else 'with'} the cache"
            measured = f"{value:,.{3 if value < 1000 else 0}f}"
            found.append(Outcome(what, measured, f"{bound} {round(goal, 3):,g}", verdict))
    return found
