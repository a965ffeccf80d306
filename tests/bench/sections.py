"""The sections of the benchmark. Each prints one Markdown table, and all its figures come from
commands that ran side by side."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import geometric_mean

from generate import SHAPES, write_twins
from measure import Command, Failure, Result, race, run

HERE = Path(__file__).resolve().parent
PROGRAMS = HERE / "programs"
LEVELS = ("-O1", "-O0")
INTERPRETED_SIZES = {"fib": 32, "sieve": 100_000}
INTERPRETED_STAGES = ("typed", "ir", "canon")


@dataclass(frozen=True)
class Setup:
    bin: Path
    work: Path
    programs: list[str]
    lines: list[int]
    turns: int

    def sdtc(self, *arguments: str | Path) -> Command:
        return [self.bin / "sdtc", *arguments]


def row(*cells: str | float) -> None:
    texts = [f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells]
    print(f"| {texts[0]:<22} |", *(f"{text:>10} |" for text in texts[1:]), flush=True)


def table(title: str, *headings: str) -> None:
    print(f"\n### {title}\n")
    row(*headings)
    row("-" * 22, *["-" * 9 + ":"] * (len(headings) - 1))


def run_time(target: str, level: str, gcc_flags: list[str], setup: Setup) -> None:
    emulator = ["qemu-i386"] if target == "i386" else []
    title = f"Run time: {target} {level} over gcc {' '.join(gcc_flags)}"
    table(title + (", both under qemu" if emulator else ""), "program", "sdt s", "gcc s", "ratio")
    ours, theirs = setup.work / "ours", setup.work / "theirs"
    ratios = {}
    for name in setup.programs:
        stem = PROGRAMS / name
        run(setup.sdtc("--link", f"--target={target}", level, f"{stem}.tig", "-o", ours))
        run(["gcc", *gcc_flags, "-static", f"{stem}.c", "-o", theirs])
        native_size, emulated_size = stem.with_suffix(".in").read_bytes().splitlines()
        size = emulated_size if emulator else native_size
        sdt, gcc = race([[*emulator, ours], [*emulator, theirs]], setup.turns, size)
        ratios[name] = sdt.cpu / gcc.cpu
        row(name, sdt.cpu, gcc.cpu, ratios[name])
    row("**geometric mean**", "", "", geometric_mean(ratios.values()))
    row("**worst**", "", "", max(ratios.values()))


def check_assembly(setup: Setup, stem: Path) -> None:
    """Speed counts only if the three compilations give programs that print the same."""
    executable = setup.work / "check"
    run(["gcc", f"{stem}.s", "-o", executable])
    expected = run([executable]).output
    library = setup.bin / "runtime/i386/libsdt.a"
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
            run(setup.sdtc(f"--emit={stage}", PROGRAMS / f"{name}.tig", "-o", document))
            commands.append([setup.bin / "sdt-run", document])
        python, *ours = race(commands, setup.turns, b"%d\n" % size)
        for stage, sdt in zip(INTERPRETED_STAGES, ours):
            row(f"{name}, {stage}", sdt.cpu, python.cpu, sdt.cpu / python.cpu)


SECTIONS: dict[str, Callable[[Setup], None]] = {
    "x86-64": partial(run_time, "x86-64", "-O1", ["-O2"]),
    "i386": partial(run_time, "i386", "-O1", ["-m32", "-O2"]),
    "i386-O0": partial(run_time, "i386", "-O0", ["-m32", "-O0"]),
    "compile": compile_time,
    "garbage": garbage,
    "sdt-run": interpreters,
}
