"""One generated program, and how the engines' behaviour compares with the typed interpreter's.

The engines, and the sharing of work between them, are those of tests/corpus: what the typed
interpreter does, or for IR the IR interpreter, is saved as the program's expected results.
"""
import contextlib
import functools
import importlib.machinery
import importlib.util
import tempfile
from pathlib import Path


def load_corpus():
    path = Path(__file__).parent.parent / "corpus"
    loader = importlib.machinery.SourceFileLoader("corpus", str(path))
    module = importlib.util.module_from_spec(importlib.util.spec_from_loader("corpus", loader))
    loader.exec_module(module)
    return module


corpus = load_corpus()
corpus.TIME_LIMIT = 30
Mismatch = corpus.Mismatch

EXTENSIONS = {"tiger": ".tig", "iota9": ".i9", "iota": ".mod", "s": ".s"}
GENERATED = {**EXTENSIONS, "ir": ".ir"}
MAX_STEPS = 100_000_000


class NoVerdict(Exception):
    """The program does not compile, or does not end, so there is nothing to compare with."""


def generate(language, seed, size=None):
    """A file name and the text."""
    sized = [] if size is None else [f"--size={size}"]
    done = corpus.succeed(["sdt-gen", f"--lang={language}", f"--seed={seed}", *sized])
    return f"seed{seed}{GENERATED[language]}", done.stdout


@functools.cache
def common_input():
    return corpus.succeed(["sdt-gen", "--input"]).stdout


def record_expectations(case):
    given = case.source.with_suffix(".in")
    given.write_bytes(common_input())
    try:
        judged, warnings = case.compile(case.passes_of("typed") or ())
        done = corpus.call(["sdt-run", f"--max-steps={MAX_STEPS}", f"--input={given}"], judged)
    except Mismatch as why:
        raise NoVerdict(str(why)) from None
    # An error without a position is a limit, which each engine meets at a different point.
    if done.stderr and not done.stderr.startswith(case.source.name.encode() + b":"):
        raise NoVerdict(f"the interpreter ended with {corpus.ending(done)}")
    case.source.with_suffix(".out").write_bytes(done.stdout)
    case.source.with_suffix(".err").write_bytes(warnings + done.stderr)
    case.source.with_suffix(".status").write_text(str(done.returncode))


@contextlib.contextmanager
def trial(name, text):
    """A corpus.Case for the program, in a temporary folder."""
    with tempfile.TemporaryDirectory(prefix="sdt-hunt.") as folder:
        source = Path(folder) / name
        source.write_bytes(text)
        case = corpus.Case(source, Path(folder))
        record_expectations(case)
        yield case


def prove_allocation(case, engine):
    """sdt-x86 shows nothing between its phases, so the first two are run again as passes."""
    *earlier, last = case.passes_of(engine)
    selected = (*earlier, last.replace("sdt-x86", "sdt-select"))
    assem = case.folder / "assem.json"
    assem.write_bytes(case.compile(selected)[0])
    corpus.succeed(["sdt-verify", "--against", assem], case.compile((*selected, "sdt-allocate"))[0])


def disagreements(case, engines):
    """For each engine that differs, how. One that makes machine code has its allocation proved too."""
    found = {}
    for engine, check in case.checks(engines).items():
        try:
            check()
            if corpus.ENGINES[engine].target:
                prove_allocation(case, engine)
        except Mismatch as why:
            found[engine] = str(why)
    return found
