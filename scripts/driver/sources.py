# license:BSD-3-Clause
# copyright-holders:multimaster contributors
"""sources.py DRIVER FOLDER: follows a driver's includes. See prepare.sh.

It prints the files of MAME's devices that the default build lacks. A header
brings the source file of its own name, as in MAME's SOURCES=. That builds
every variant of a CPU, where we add only the files that complete a header.
"""

import re
import subprocess
import sys
from functools import cache
from pathlib import Path

MAME = Path("build/mame/source").resolve()
FOLDERS = ("src/devices", "src/mame", "src", "tests")
OURS = [Path(name).resolve() for name in FOLDERS]
DEVICES = [MAME / name for name in ("src/devices", "src/lib", "3rdparty")]
STACK = OURS[0] / "bus/shared/stack.h"
INCLUDE = re.compile(rb'^[ \t\xef\xbb\xbf]*#\s*include\s*"([^"]+)"', re.M)


@cache
def includes(file: Path) -> list[str]:
    return [
        name.decode(errors="replace")
        for name in INCLUDE.findall(file.read_bytes())
    ]


def find(name: str, folders: list[Path]) -> Path | None:
    paths = (folder / name for folder in folders)
    return next((path for path in paths if path.is_file()), None)


def home_of(driver: Path) -> list[Path]:
    """The folder of MAME's that the driver was copied from, if any."""
    folders = sorted((MAME / "src/mame").glob("*/"))
    names = [driver.name] + [n for n in includes(driver) if "/" not in n]
    counts = {
        folder: sum((folder / name).is_file() for name in names)
        for folder in folders
        if folder.name != "shared"
    }
    home = max(counts, key=lambda folder: counts[folder])
    return [home] if counts[home] else []


def lacks_a_source(header: Path) -> bool:
    if not header.is_file() or header.with_suffix(".cpp").exists():
        return False
    return b"\nclass " in header.read_bytes()


@cache
def completions(folder: Path) -> dict[Path, list[Path]]:
    """For each header, the source files of other names that belong to it."""
    found: dict[Path, list[Path]] = {}
    is_one_device = folder.parent.name in ("cpu", "bus")
    for source in folder.glob("*.cpp"):
        has_header = source.with_suffix(".h").exists()
        if has_header and not is_one_device:
            continue
        for name in includes(source):
            header = folder / Path(name).name
            if not has_header or lacks_a_source(header):
                found.setdefault(header, []).append(source)
    return found


class Search:
    def __init__(self, driver: Path) -> None:
        self.beside = [
            driver.parent,
            *home_of(driver),
            MAME / "src/mame/shared",
        ]
        self.seen = {driver}
        self.files: dict[str, Path] = {}
        self.layouts: set[Path] = set()
        self.driver = driver
        self.follow_driver_file(driver)

    def authors_files(self) -> list[Path]:
        return [self.driver, *self.files.values()]

    def follow_driver_file(self, file: Path) -> None:
        for name in includes(file):
            if name.endswith(".lh"):
                folders = [self.beside[0], MAME / "src/mame/layout"]
                if layout := find(name[:-2] + "lay", folders):
                    self.layouts.add(layout)
            elif self.add_driver_file(name):
                for ending in ("", "_a", "_m", "_v"):
                    self.add_driver_file(f"{name[:-2]}{ending}.cpp")
            elif header := find(name, OURS + DEVICES):
                self.follow_device(header)

    def add_driver_file(self, name: str) -> bool:
        file = find(name, self.beside)
        is_the_driver = name == self.driver.name
        if file and not is_the_driver and file not in self.seen:
            self.seen.add(file)
            self.files[name] = file
            self.follow_driver_file(file)
        return file is not None

    def follow_device(self, first: Path) -> None:
        pending = [first]
        while pending:
            file = pending.pop().resolve()
            if file in self.seen or not file.is_file():
                continue
            self.seen.add(file)
            for name in includes(file):
                folders = [file.parent, *OURS, *DEVICES]
                pending += filter(None, [find(name, folders)])
            if file.suffix == ".h" and file.is_relative_to(MAME):
                pending.append(file.with_suffix(".cpp"))
                pending += completions(file.parent).get(file, [])


def write_if_changed(path: Path, text: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    if not path.exists() or path.read_bytes() != text:
        path.write_bytes(text)


def gather(search: Search, folder: Path) -> None:
    """Copies lie together, so MAME's files get the author's headers."""
    for old in folder.iterdir():
        if old.suffix in (".h", ".cpp") and old.name not in search.files:
            old.unlink()
    for name, file in search.files.items():
        if ".." in Path(name).parts or Path(name).is_absolute():
            continue
        quoted = re.sub(rb'["\\]', rb"\\\g<0>", bytes(file))
        text = file.read_bytes().removeprefix(b"\xef\xbb\xbf")
        write_if_changed(folder / name, b'#line 1 "%s"\n%s' % (quoted, text))
    for layout in search.layouts:
        made = folder / "layout.part"
        script = MAME / "scripts/build/complay.py"
        symbol = f"layout_{layout.stem}"
        if subprocess.call([sys.executable, script, layout, made, symbol]):
            sys.exit(f"make: DRIVER: {layout} is no valid layout")
        write_if_changed(folder / f"{layout.stem}.lh", made.read_bytes())


def already_built() -> set[str]:
    lines = Path("build/mame/sources").read_text().splitlines()
    return {
        file
        for project, file in map(str.split, lines)
        if Path(f"build/mame/lib/lib{project}.a").exists()
    }


def has_address_space(file: Path) -> bool:
    return b"address_space_config" in file.read_bytes()


def memory_system_for_any_bus() -> set[str]:
    """The default build has copies of these for only a few shapes of bus."""
    return {
        file.replace("_usual", "")
        for file in already_built()
        if file.endswith("_usual.cpp")
    }


def main(driver: Path, folder: Path) -> None:
    search = Search(driver)
    gather(search, folder / "files")
    (folder / "uses-stack").unlink(missing_ok=True)
    if STACK in search.seen:
        (folder / "uses-stack").touch()

    wanted = {
        str(file.relative_to(MAME))
        for file in search.seen
        if file.suffix == ".cpp" and any(map(file.is_relative_to, DEVICES))
    }
    wanted -= already_built()
    if wanted or any(map(has_address_space, search.authors_files())):
        wanted |= memory_system_for_any_bus()
    for name in sorted(wanted):
        print(name)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
