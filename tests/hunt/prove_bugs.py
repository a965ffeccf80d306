"""Shows that each bug of bugs.py is real: prove_bugs.py [NAME or PASS...], with sdtc on PATH.

On the bug's witness the right pass must behave as sdt does and the faulty one must not, for each
target that the bug claims. sdt-blame takes no part.
"""
import json
import pathlib
import subprocess
import sys
import tempfile

from bugs import BUGS, plant, right_pass

EXTENSIONS = {"tiger": "tig", "iota9": "i9", "iota": "mod", "s": "s"}


def outcome(command, folder, seconds=30):
    done = subprocess.run(["timeout", str(seconds), *command], cwd=folder, stdin=subprocess.DEVNULL,
                          capture_output=True, check=False)
    return done.returncode, done.stdout, done.stderr


def sdtc_command(bug, folder, target):
    source, is_ir = "witness." + EXTENSIONS[bug.language], not isinstance(bug.witness, str)
    (folder / source).write_text("0" if is_ir else bug.witness)
    command = ["sdtc", "-O0", "--verify", "--run", "--target=" + target, source]
    if is_ir:
        document = {"format": "ir", "version": 1, "language": "tiger", "fragments": bug.witness}
        (folder / "ir.json").write_text(json.dumps(document))
        command += ["--pass", "translate=cat ir.json"]
    if bug.c_code:
        (folder / "helper.c").write_text(bug.c_code)
        command.append("helper.c")
    return command


def outcomes(bug, folder, target):
    """What sdt, the right pass and the faulty pass do with the witness."""
    command = sdtc_command(bug, folder, target)
    scripts = [right_pass(bug), folder / "faulty.py"]
    scripts[1].write_text(plant(bug))
    if bug.pass_name == "tiger":
        runs = [outcome(command, folder)] + [outcome([sys.executable, s, "witness.tig"], folder, 5) for s in scripts]
        return [(status, output, b"") for status, output, _ in runs]
    replacements = [["--pass", f"{bug.pass_name}={sys.executable} '{script}'"] for script in scripts]
    return [outcome(command + options, folder) for options in [[], *replacements]]


def proved(bug, target):
    with tempfile.TemporaryDirectory() as folder:
        ours, right, faulty = outcomes(bug, pathlib.Path(folder), target)
    real = ours == right != faulty
    print("real" if real else "NOT PROVED", bug.pass_name, bug.name, target, f"{right!s:.100} -> {faulty!s:.200}", flush=True)
    return real


def targets(bug):
    if bug.target != "any":
        return [bug.target]
    return ["i386", "x86-64"] if bug.pass_name in ("x86", "allocate") else ["x86-64"]


if __name__ == "__main__":
    chosen = [bug for bug in BUGS if not sys.argv[1:] or {bug.name, bug.pass_name} & set(sys.argv[1:])]
    sys.exit(not all([proved(bug, target) for bug in chosen for target in targets(bug)]))
