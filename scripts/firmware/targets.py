"""The speed and size that ramwr aims for, each as a measured figure against its goal."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from statistics import geometric_mean

from .bench import ANIMATIONS, ON_PINS, SMOOTH, STILLS, Result

WIRE_MS = 240 * 240 * 16 / 62.5e6 * 1e3
# The photograph and the sprite.
PICTURE_BYTES = 240 * 240 * 2 + 32 * 32 * 3


@dataclass(frozen=True)
class Outcome:
    what: str
    measured: str
    goal: str
    met: bool


class NotMeasured(Exception):
    """The filters left out something that a target needs."""


@dataclass(frozen=True)
class Figures:
    results: Mapping[str, Result]
    added_flash: Mapping[str, int]

    def _result(self, driver: str, scene: str) -> Result:
        if driver not in self.results or scene not in self.results[driver].timings:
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

    def first_share(self, scene: str) -> float:
        ours, theirs = (self._result(d, scene).timings[scene] for d in ("ramwr-smooth", "lvgl"))
        return ours.first_milliseconds / theirs.first_milliseconds

    def code_share(self) -> float:
        ours, theirs = (self._result(d, "watch_animation").elf for d in ("ramwr-smooth", "lvgl"))
        return (ours.flash_size - PICTURE_BYTES) / (theirs.flash_size - PICTURE_BYTES)

    def ram(self, driver: str) -> float:
        result = self._result(driver, "watch_animation")
        return result.ram(*result.timings)

    def flash_share(self) -> float:
        if not {"ramwr", "mipidsi"} <= self.added_flash.keys():
            raise NotMeasured
        return self.added_flash["ramwr"] / self.added_flash["mipidsi"]


def _targets(figures: Figures) -> Iterator[tuple[str, Callable[[], float], str, float]]:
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
        what = f"ramwr-dma-round, {scene}: milliseconds"
        yield what, partial(figures.ms, "ramwr-dma-round", scene), "at most", 13
    for driver, scene, peer, goal in [
        ("ramwr-frame", "watch_animation", "lcd-async", 3),
        ("ramwr-render", "watch_animation", "lcd-async", 2.2),
        ("ramwr-render", "photo_watch", "lcd-async", 1.25),
        ("ramwr-render", "dashboard", "mipidsi", 1),
        ("ramwr-render", "balls", "lcd-async", 1.6),
        ("ramwr-groups", "watch_animation", "lcd-async", 3),
        ("ramwr-groups", "photo_watch", "lcd-async", 2),
        ("ramwr-groups", "list", "mipidsi", 1),
        ("ramwr-smooth", "watch_animation", "lvgl", 2),
        ("ramwr-smooth", "photo_watch", "lvgl", 2),
        ("ramwr-smooth", "dashboard", "lvgl", 2),
        ("ramwr-smooth", "sprites", "lvgl", 1.25),
    ]:
        what = f"{driver}, {scene}: frame rate / {peer}'s"
        yield what, partial(figures.frame_rate, driver, peer, scene), "at least", goal
    what = "ramwr-render, list: milliseconds"
    yield what, partial(figures.ms, "ramwr-render", "list"), "at most", 350
    # A renderer that compares pixels sends the least that tiles allow.
    for scene in ANIMATIONS:
        what = f"ramwr-render, {scene}: bytes / ramwr-frame's"
        yield what, partial(figures.byte_share, scene), "at most", 1.1
    for scene in SMOOTH:
        what = f"ramwr-smooth, {scene}: time for the first frame / lvgl's"
        yield what, partial(figures.first_share, scene), "at most", 1
    yield "ramwr-smooth: flash without pictures / lvgl's", figures.code_share, "at most", 0.5
    for driver in "ramwr-render", "ramwr-groups", "ramwr-smooth":
        yield f"{driver}: RAM, bytes", partial(figures.ram, driver), "at most", 17_000
    yield 'ramwr, opt-level "s": added flash / mipidsi\'s', figures.flash_share, "at most", 1.15


def outcomes(figures: Figures) -> list[Outcome]:
    """Each target that the run has the figures for."""
    found = []
    for what, figure, bound, goal in _targets(figures):
        try:
            value = figure()
        except NotMeasured:
            continue
        met = value <= goal if bound == "at most" else value >= goal
        found.append(
            Outcome(what, f"{value:,.{3 if value < 1000 else 0}f}", f"{bound} {goal:g}", met)
        )
    return found
