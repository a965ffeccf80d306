"""Runs commands and measures them. Rivals take turns, so that a busy moment hurts them alike."""

import os
import shlex
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from statistics import mean

Command = Sequence[str | Path]

# Rivals get no further turn once they have taken this long on average, so slow ones run once.
ENOUGH_SECONDS = 1.0
NEAR = 1.25


class Failure(Exception):
    """A command failed or twins disagreed, so there is no figure."""


@dataclass(frozen=True)
class Result:
    wall: float
    cpu: float
    megabytes: float  # the peak resident size of the largest process
    output: bytes


def run(command: Command, stdin: bytes = b"") -> Result:
    """GNU time finds the peak size: a direct child would start with that of Python."""
    with tempfile.NamedTemporaryFile("r") as peak, tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        timed: Command = ["time", "-f", "%M", "-o", peak.name, *command]
        with subprocess.Popen(timed, stdin=subprocess.PIPE, stdout=output) as process:
            assert process.stdin
            process.stdin.write(stdin)
            process.stdin.close()
            _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        if status != 0:
            raise Failure(f"{shlex.join(map(str, command))} failed")
        output.seek(0)
        cpu = usage.ru_utime + usage.ru_stime
        return Result(wall, cpu, int(peak.read()) / 1024, output.read())


@cache
def version(tool: str) -> str:
    return run([tool, "--version"]).output.decode().splitlines()[0]


def processor() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    return next(line.partition(":")[2].strip() for line in lines if line.startswith("model name"))


def best(results: Sequence[Result]) -> Result:
    return Result(
        min(result.wall for result in results),
        min(result.cpu for result in results),
        max(result.megabytes for result in results),
        results[0].output,
    )


def race(
    commands: Sequence[Command],
    turns: int,
    stdin: bytes = b"",
    optional: Sequence[Command] = (),
    enough: float = ENOUGH_SECONDS,
) -> list[Result]:
    """The best result of each command. All must print the same. Those that are `optional` get
    further turns only while they are near the fastest of them."""
    runs = [(command, [run(command, stdin)]) for command in commands]
    for _ in range(turns - 1):
        fastest = min((best(own).cpu for command, own in runs if command in optional), default=0)
        running = [
            (command, own)
            for command, own in runs
            if command not in optional or best(own).cpu <= NEAR * fastest
        ]
        if mean(sum(result.wall for result in own) for _, own in running) >= enough:
            break
        for command, own in running:
            own.append(run(command, stdin))
    outputs = {result.output for _, own in runs for result in own}
    if len(outputs) > 1:
        raise Failure(f"the twins disagree: {sorted(outputs)}")
    return [best(own) for _, own in runs]
