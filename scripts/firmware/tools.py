"""Running programs, and installing the pinned ones into a cache outside the checkout."""

import fcntl
import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SCRIPTS = ROOT / "scripts"
EMULATORS = SCRIPTS / "emulators"
OUTPUT = ROOT / "target" / "firmware"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "ramwr"

UNICORN = "unicorn==2.1.4"


class Failure(Exception):
    """A step failed. The message is all that the user needs to see."""


def run_script(main: Callable[[], None]) -> None:
    """Runs a script's `main`, turning a `Failure` into a message and an exit status."""
    try:
        main()
    except Failure as failure:
        sys.exit(f"{Path(sys.argv[0]).name}: {failure}")


def note(message: str) -> None:
    """Reports progress, away from the results on standard output."""
    print(message, file=sys.stderr, flush=True)


def run(
    *command: str | Path,
    cwd: Path = ROOT,
    env: Mapping[str, str] | None = None,
    stdin: str = "",
    capture: bool = True,
) -> str:
    """Runs a program to its end and returns its output. Its error output goes to the user."""
    try:
        done = subprocess.run(
            command,
            cwd=cwd,
            env={**os.environ, **(env or {})},
            input=stdin,
            stdout=subprocess.PIPE if capture else None,
            text=True,
            check=False,
        )
    except FileNotFoundError:
        raise Failure(f"{command[0]} is needed and is not installed") from None
    if done.returncode != 0:
        shown = " ".join(Path(word).name for word in command[:2])
        raise Failure(f"`{shown}` failed in {cwd}")
    return done.stdout or ""


def digest(*parts: bytes) -> str:
    """A short name that changes with any of `parts`."""
    return hashlib.sha256(b"\0".join(parts)).hexdigest()[:16]


def cached(name: str, install: Callable[[Path], None]) -> Path:
    """A folder in the cache, filled by `install` unless that has already succeeded."""
    folder = CACHE / name
    CACHE.mkdir(parents=True, exist_ok=True)
    with open(CACHE / f"{name}.lock", "w", encoding="ascii") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (folder / "installed").exists():
            note(f"installing into {folder}")
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            install(folder)
            (folder / "installed").touch()
    return folder


def python_tools(*requirements: str) -> Path:
    """The `bin` folder of a virtual environment with these packages."""

    def install(folder: Path) -> None:
        run(sys.executable, "-m", "venv", folder)
        run(folder / "bin" / "pip", "install", "--quiet", *requirements)

    key = digest(sys.version.encode(), *(requirement.encode() for requirement in requirements))
    return cached(f"python-{key}", install) / "bin"


def node_modules() -> Path:
    """The folder with the packages that scripts/emulators/package-lock.json pins."""

    def install(folder: Path) -> None:
        for name in "package.json", "package-lock.json":
            shutil.copy(EMULATORS / name, folder)
        run("npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund", cwd=folder)

    key = digest((EMULATORS / "package-lock.json").read_bytes())
    return cached(f"node-{key}", install) / "node_modules"
