"""The sections that race compiled Tiger programs against their twins in C."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from hashlib import sha256
from pathlib import Path
from statistics import StatisticsError, geometric_mean

from measure import Command, processor, race, run, version
from tables import HERE, PRELUDE, Setup, row, table

TWINS = HERE.parent.parent / ".build/twins"
FLAGS = ("-O2", "-O3", "-O3 -march=native")
RIVALS = [f"{compiler} {flags}" for compiler in ("gcc", "clang") for flags in FLAGS]

Ratios = dict[Path, float]


def mean_of_kind(is_kernel: bool, ratios: Ratios) -> float:
    return geometric_mean([ratios[p] for p in ratios if (p.parent.name == "kernels") == is_kernel])


def mean_of_mix(ratios: Ratios) -> float:
    kernels, others = mean_of_kind(True, ratios), mean_of_kind(False, ratios)
    return geometric_mean([kernels, others, others])


# Each with its targets: over gcc -O2, and over the fastest.
SUMMARIES: dict[str, tuple[Callable[[Ratios], float], str, str]] = {
    "loop kernels": (partial(mean_of_kind, True), "", "1.30"),
    "other programs": (partial(mean_of_kind, False), "1.00", ""),
    "a third kernels": (mean_of_mix, "0.70", "1.35"),
    "the worst program": (lambda ratios: max(ratios.values()), "", "2.00"),
}


def twin(source: Path, rival: str) -> Path:
    """Compiles a C program, unless the same compiler has had the same text and flags before."""
    compiler = rival.split()
    inputs = (source.read_bytes(), (HERE / "twin.h").read_bytes(), rival, version(compiler[0]))
    executable = TWINS / sha256(repr((inputs, processor())).encode()).hexdigest()
    if not executable.exists():
        TWINS.mkdir(parents=True, exist_ok=True)
        unfinished = executable.with_suffix(f".{os.getpid()}")
        run([*compiler, "-static", "-I", HERE, source, "-o", unfinished])
        unfinished.rename(executable)
    return executable


def race_twins(setup: Setup, source: Path, target: str, level: str, *rivals: str) -> list[float]:
    """The CPU time of each build of sdt, then of each rival."""
    with ThreadPoolExecutor(os.cpu_count()) as cores:
        theirs = list(cores.map(partial(twin, source.with_suffix(".c")), rivals))
    ours = [setup.work / f"ours{i}" for i in range(len(setup.builds))]
    for build, executable in zip(setup.builds, ours):
        flags = ["--link", f"--target={target}", level, *PRELUDE]
        run([build / "sdtc", *flags, source, "-o", executable])
    emulator = ["qemu-i386"] if target == "i386" else []
    native_size, emulated_size = source.with_suffix(".in").read_bytes().splitlines()
    commands: list[Command] = [[*emulator, executable] for executable in ours + theirs]
    size = emulated_size if emulator else native_size
    results = race(commands, setup.turns, size, optional=commands[len(ours) + 1 :])
    return [result.cpu for result in results]


def native(setup: Setup) -> None:
    headings = ("sdt s", "fastest s", "over -O2", "over best", *setup.comparison(), "fastest")
    table("Run time: x86-64 -O1 over gcc -O2 and over the fastest C", "program", *headings)
    over_gcc, over_fastest = {}, {}
    for source in setup.programs:
        times = race_twins(setup, source, "x86-64", "-O1", *RIVALS)
        (sdt, *others), theirs = times[: -len(RIVALS)], times[-len(RIVALS) :]
        fastest, name = min(zip(theirs, RIVALS))
        over_gcc[source], over_fastest[source] = sdt / theirs[0], sdt / fastest
        ratios = [sdt / time for time in (theirs[0], fastest, *others)]
        row(source.stem, f"{sdt:.3f}", f"{fastest:.3f}", *ratios, name)
    table("Geometric means on x86-64", "programs", "over -O2", "target", "over best", "target")
    for name, (summary, *targets) in SUMMARIES.items():
        with suppress(StatisticsError):  # no program of that kind was chosen
            row(name, summary(over_gcc), targets[0], summary(over_fastest), targets[1])


def emulated(level: str, rival: str, setup: Setup) -> None:
    title = f"Run time: i386 {level} over {rival}, both under qemu"
    table(title, "program", "sdt s", "gcc s", "ratio", *setup.comparison())
    ratios = []
    for source in setup.programs:
        sdt, *others, gcc = race_twins(setup, source, "i386", level, rival)
        ratios.append(sdt / gcc)
        row(source.stem, sdt, gcc, sdt / gcc, *(sdt / other for other in others))
    row("**geometric mean**", "", "", geometric_mean(ratios))
    row("**worst**", "", "", max(ratios))
