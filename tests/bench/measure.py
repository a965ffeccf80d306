"""Runs commands and measures them. Rivals take turns, so that a busy moment hurts them alike."""

import os
import shlex
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]

# Rivals get no further turn once they have taken this long on average, so slow ones run once.
ENOUGH_SECONDS = 1.0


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


def best(results: Sequence[Result]) -> Result:
    return Result(
        min(result.wall for result in results),
        min(result.cpu for result in results),
        max(result.megabytes for result in results),
        results[0].output,
    )


def race(commands: Sequence[Command], turns: int, stdin: bytes = b"") -> list[Result]:
    """The best result of each command. All must print the same."""
    rounds: list[list[Result]] = []
    start = time.perf_counter()
    while len(rounds) < turns and time.perf_counter() - start < ENOUGH_SECONDS * len(commands):
        rounds.append([run(command, stdin) for command in commands])
    outputs = {result.output for results in rounds for result in results}
    if len(outputs) > 1:
        raise Failure(f"the twins disagree: {sorted(outputs)}")
    return [best(results) for results in zip(*rounds)]
