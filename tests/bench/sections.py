"""The sections of the benchmark. Each prints one Markdown table, and all its figures come from
commands that ran side by side."""

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from generate import SHAPES, write_twins
from measure import Command, Failure, Result, race, run
from tables import HERE, PRELUDE, PROGRAMS, Setup, row, table
from twins import emulated, native

LEVELS = ("-O1", "-O0")
INTERPRETED_SIZES = {"fib": 32, "sieve": 100_000}
INTERPRETED_STAGES = ("typed", "ir", "canon")


def check_assembly(setup: Setup, stem: Path) -> None:
    """Speed counts only if the three compilations give programs that print the same."""
    executable = setup.work / "check"
    run(["gcc", f"{stem}.s", "-o", executable])
    expected = run([executable]).output
    library = setup.builds[0] / "runtime/i386/libsdt.a"
    for level in LEVELS:
        run(["gcc", "-m32", "-static", f"{stem}{level}.s", library, "-o", executable])
        if run(["qemu-i386", executable]).output != expected:
            raise Failure(f"{stem.name} at {level} disagrees with its twin")


def compile_twins(setup: Setup, shape: str, lines: int) -> list[Result]:
    """The results of gcc, then of each level."""
    stem = setup.work / f"{shape}-{lines}"
    write_twins(shape, lines, stem)
    ours = [setup.sdtc(level, f"{stem}.tig", "-o", f"{stem}{level}.s") for level in LEVELS]
    results = race([["gcc", "-O0", "-S", f"{stem}.c", "-o", f"{stem}.s"], *ours], setup.turns)
    check_assembly(setup, stem)
    return results


def compile_time(setup: Setup) -> None:
    title = "Source to assembly over gcc -O0 -S: wall time, and peak memory of the largest pass"
    table(title, "shape, lines", "level", "sdt s", "gcc s", "ratio", "sdt MB", "gcc MB", "ratio")
    results = {}
    for shape in SHAPES:
        for lines in setup.lines:
            gcc, *results[shape, lines] = compile_twins(setup, shape, lines)
            for level, sdt in zip(LEVELS, results[shape, lines]):
                memory = (round(sdt.megabytes), round(gcc.megabytes), sdt.megabytes / gcc.megabytes)
                row(f"{shape}, {lines}", level, sdt.wall, gcc.wall, sdt.wall / gcc.wall, *memory)

    longest = max(setup.lines)
    table(f"Growth from {longest // 10} to {longest} lines", "shape", "level", "time", "memory")
    for shape in SHAPES:
        _, *shorter = compile_twins(setup, shape, longest // 10)
        for level, short, long in zip(LEVELS, shorter, results[shape, longest]):
            row(shape, level, long.wall / short.wall, long.megabytes / short.megabytes)


def garbage(setup: Setup) -> None:
    table("Allocating 8 GB and keeping little, on x86-64", "objects", "s", "peak MB")
    executable = setup.work / "garbage"
    for source in sorted((HERE / "garbage").glob("*.tig")):
        run(setup.sdtc("--link", "--target=x86-64", source, "-o", executable))
        result = run([executable])
        row(source.stem, result.cpu, round(result.megabytes))


def interpreters(setup: Setup) -> None:
    table("sdt-run over CPython", "program, stage", "sdt-run s", "CPython s", "ratio")
    for name, size in INTERPRETED_SIZES.items():
        commands: list[Command] = [[sys.executable, PROGRAMS / f"{name}.py"]]
        for stage in INTERPRETED_STAGES:
            document = setup.work / f"{stage}.json"
            run(setup.sdtc(f"--emit={stage}", *PRELUDE, PROGRAMS / f"{name}.tig", "-o", document))
            commands.append([setup.builds[0] / "sdt-run", document])
        python, *ours = race(commands, setup.turns, b"%d\n" % size)
        for stage, sdt in zip(INTERPRETED_STAGES, ours):
            row(f"{name}, {stage}", sdt.cpu, python.cpu, sdt.cpu / python.cpu)


SECTIONS: dict[str, Callable[[Setup], None]] = {
    "x86-64": native,
    "i386": partial(emulated, "-O1", "gcc -m32 -O2"),
    "i386-O0": partial(emulated, "-O0", "gcc -m32 -O0"),
    "compile": compile_time,
    "garbage": garbage,
    "sdt-run": interpreters,
}
