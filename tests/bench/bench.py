"""Measures sdt beside its rivals and prints Markdown tables; see docs/performance.md."""

import argparse
import os
import platform
import shutil
import sys
import tempfile
from pathlib import Path

from measure import Failure, processor, version
from sections import SECTIONS
from tables import HERE, PROGRAMS, Setup


def programs_in(folder: Path) -> dict[str, Path]:
    sources = sorted(folder.glob("kernels/*.tig")) + sorted(folder.glob("*.tig"))
    return {source.stem: source for source in sources}


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog=f"Sections: {' '.join(SECTIONS)}. Programs: {' '.join(programs_in(PROGRAMS))}.",
    )
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help="a section or a program (default: all)")
    add("--bin", type=Path, default=HERE.parent.parent / "bin", help="the build to measure")
    add("--against", type=Path, metavar="BIN", help="another build, to compare run times with")
    add("--programs", type=Path, default=PROGRAMS, metavar="DIR", help="another set of programs")
    add("--turns", type=positive, default=5, help="the most runs of each command (default: 5)")
    add("--lines", type=positive, action="append", help="for compile (default: 30000 and 100000)")
    arguments = parser.parse_intermixed_args()
    if not programs_in(arguments.programs):
        parser.error(f"there is no program in {arguments.programs}")
    for name in arguments.names:
        if name not in SECTIONS and name not in programs_in(arguments.programs):
            parser.error(f"no section or program is called {name}; see --help")
    return arguments


def describe_machine() -> None:
    gibibytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    print(f"- {processor()}, {os.cpu_count()} cores, {gibibytes:.0f} GiB")
    print(f"- load average {os.getloadavg()[0]:.1f} at the start")
    for tool in ("gcc", "clang", "qemu-i386"):
        if shutil.which(tool):
            print("-", version(tool))
    print(f"- {platform.python_implementation()} {platform.python_version()}")


def run_sections(names: list[str], setup: Setup) -> bool:
    """A section that fails does not stop the others."""
    succeeded = True
    for name in names:
        try:
            SECTIONS[name](setup)
        except Failure as failure:
            print(f"bench: {name}: {failure}", file=sys.stderr)
            succeeded = False
    return succeeded


def main() -> int:
    arguments = parse_arguments()
    sections = [name for name in SECTIONS if name in arguments.names] or list(SECTIONS)
    known = programs_in(arguments.programs)
    programs = [known[name] for name in known if name in arguments.names] or list(known.values())
    builds = [build.resolve() for build in (arguments.bin, arguments.against) if build]
    lines = arguments.lines or [30_000, 100_000]
    if not shutil.which("time"):
        sys.exit("bench: GNU time is missing; install the package time")
    describe_machine()
    with tempfile.TemporaryDirectory() as work:
        setup = Setup(builds, Path(work), programs, lines, arguments.turns)
        return 0 if run_sections(sections, setup) else 1


if __name__ == "__main__":
    sys.exit(main())
