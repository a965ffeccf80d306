"""The section that races sdtc against clang from source to assembly, with tcc as the limit."""

from collections.abc import Iterable
from pathlib import Path

from generate import SHAPES, write_twins
from measure import Command, Failure, Result, race, run
from tables import Setup, row, table

LEVELS = ("-O1", "-O0")
RACED_SHAPES = ("functions", "huge")  # the others only show how time and memory grow
SMALL_LINES = 100
SMALL_REPEATS = 20  # times the usual turns: start-up varies more than a long run
ENOUGH_SECONDS = 10.0

Results = dict[tuple[int, str], Result]  # by the lines, and the level or the rival


def compilers(setup: Setup, stem: Path, has_rivals: bool) -> dict[str, Command]:
    """tcc cannot write assembly, so it writes an object file."""
    ours = {level: setup.sdtc(level, f"{stem}.tig", "-o", f"{stem}{level}.s") for level in LEVELS}
    rivals: dict[str, Command] = {
        "clang": ["clang", "-m32", "-O0", "-S", f"{stem}.c", "-o", f"{stem}.s"],
        "tcc": ["tcc", "-m32", "-c", f"{stem}.c", "-o", f"{stem}.o"],
    }
    return ours | rivals if has_rivals else ours


def check_assembly(setup: Setup, stem: Path) -> None:
    """Speed counts only if both levels give programs that print the same as the twin."""
    executable = setup.work / "check"
    run(["tcc", f"{stem}.c", "-o", executable])
    expected = run([executable]).output
    library = setup.builds[0] / "runtime/i386/libsdt.a"
    for level in LEVELS:
        run(["gcc", "-m32", "-static", f"{stem}{level}.s", library, "-o", executable])
        if run(["qemu-i386", executable]).output != expected:
            raise Failure(f"{stem.name} at {level} disagrees with its twin")


def race_shape(setup: Setup, shape: str, alone: list[int], raced: list[int], turns: int) -> Results:
    """All lengths take turns in one race. Only those in `raced` are given to the rivals too."""
    stems = {lines: setup.work / f"{shape}-{lines}" for lines in alone + raced}
    commands = {}
    for lines, stem in stems.items():
        write_twins(shape, lines, stem)
        for name, command in compilers(setup, stem, lines in raced).items():
            commands[lines, name] = command
    results = race(list(commands.values()), turns, enough=ENOUGH_SECONDS)
    for stem in stems.values():
        check_assembly(setup, stem)
    return dict(zip(commands, results))


def target(shape: str, lines: int, level: str) -> tuple[str, str]:
    """For wall time and for CPU time."""
    if level == "-O0":
        return ("0.45" if shape == "functions" and lines != SMALL_LINES else "", "")
    if shape == "huge":
        return ("1.00", "")
    return ("0.60", "") if lines == SMALL_LINES else ("0.70", "1.00")


def print_ratios(shape: str, lengths: Iterable[int], results: Results) -> None:
    for lines in lengths:
        clang, tcc = results[lines, "clang"], results[lines, "tcc"]
        for level in LEVELS:
            sdt = results[lines, level]
            wall_target, cpu_target = target(shape, lines, level)
            seconds = (f"{sdt.wall:.3f}", f"{clang.wall:.3f}")
            times = (sdt.wall / clang.wall, wall_target, sdt.cpu / clang.cpu, cpu_target)
            memory = sdt.megabytes / clang.megabytes
            row(f"{shape}, {lines}", level, *seconds, *times, memory, tcc.wall / clang.wall)


def compile_time(setup: Setup) -> None:
    longest = max(setup.lines)
    tenth = longest // 10
    headings = ("sdt s", "clang s", "wall", "target", "CPU", "target", "memory", "tcc wall")
    table("Source to assembly over clang -m32 -O0 -S", "shape, lines", "level", *headings)
    small = race_shape(setup, "functions", [], [SMALL_LINES], SMALL_REPEATS * setup.turns)
    print_ratios("functions", [SMALL_LINES], small)
    results = {}
    for shape in SHAPES:
        raced = setup.lines if shape in RACED_SHAPES else []
        results[shape] = race_shape(setup, shape, [tenth, longest], raced, setup.turns)
        print_ratios(shape, raced, results[shape])

    title = f"Growth from {tenth} to {longest} lines: at most 12 times"
    table(title, "shape", "level", "wall", "CPU", "memory")
    for shape in SHAPES:
        for level in LEVELS:
            short, long = results[shape][tenth, level], results[shape][longest, level]
            times = (long.wall / short.wall, long.cpu / short.cpu)
            row(shape, level, *times, long.megabytes / short.megabytes)
