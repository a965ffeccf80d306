"""Go once round the kinds of `sdt-gen --wrong`. Each program must get exactly one error, and
together they must draw every message of the checker, and every sort of the parser's."""
import itertools
import re
import subprocess
import sys
from pathlib import Path

CHECKER = Path(__file__).resolve().parents[2] / "passes" / "check"
NOT_FROM_SOURCE = ["'return' is not in a function"]
FROM_PARSER = [
    "unexpected character", "cannot stand here", "number is too large", "comment is not closed",
    "string is not closed", "character is not closed", "invalid escape", "is above 255",
    "exactly one byte", "has no '.*'; ", "but found the reserved word", "do not chain",
    "stands only between", "is a ';' missing", "declarations come first", "must be a constant",
    "unpacking declares",
]


def run(command, text=b""):
    return subprocess.run(command, input=text, capture_output=True, check=False)


def errors_of(language, program):
    done = run(["sdt-parse", f"--lang={language}"], program)
    if done.returncode == 0:
        done = run(["sdt-check"], done.stdout)
    found = re.findall(r": (?:error|warning): (.*)", done.stderr.decode(errors="replace"))
    if done.returncode != 1 or len(found) != 1:
        sys.exit(f"{program.decode()}\nstatus {done.returncode}: {found}")
    return found[0]


def one_round(language):
    kinds = []
    for seed in itertools.count(1):
        program = run(["sdt-gen", "--wrong", f"--lang={language}", f"--seed={seed}"]).stdout
        kind = program.partition(b"\n")[0]
        if kind in kinds:
            assert kind == kinds[0], f"{kind} came again before the round was over"
            print(language, len(kinds))
            return
        kinds.append(kind)
        yield errors_of(language, program)


def checker_messages():
    for path in CHECKER.glob("*.c"):
        for form in re.findall(r'\bcomplain\(checker,[^";]*"([^"]*)"', path.read_text()):
            if form not in NOT_FROM_SOURCE:
                yield ".*".join(map(re.escape, re.split("%[sd]", form)))


messages = "\n".join(error for language in ("tiger", "iota9", "iota", "s")
                     for error in one_round(language))
wanted = [*checker_messages(), *FROM_PARSER]
missed = [pattern for pattern in wanted if not re.search(pattern, messages)]
assert len(wanted) > 40 and not missed, missed
