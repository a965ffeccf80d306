"""The sections of the benchmark. Each prints one Markdown table, and all its figures come from
commands that ran side by side."""

import sys
from collections.abc import Callable
from functools import partial

from compiling import compile_time
from measure import Command, race, run
from tables import HERE, PRELUDE, PROGRAMS, Setup, row, table
from twins import emulated, native

INTERPRETED_SIZES = {"fib": 32, "sieve": 100_000}
INTERPRETED_STAGES = ("typed", "ir", "canon")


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
