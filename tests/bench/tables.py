"""What every section has: its setup, and a way to print Markdown tables."""

from dataclasses import dataclass
from pathlib import Path

from measure import Command

HERE = Path(__file__).resolve().parent
PROGRAMS = HERE / "programs"
PRELUDE = ("--prelude", str(HERE / "prelude.tig"))


@dataclass(frozen=True)
class Setup:
    builds: list[Path]  # the one to measure, and perhaps one to compare it with
    work: Path
    programs: list[Path]
    lines: list[int]
    turns: int

    def sdtc(self, *arguments: str | Path) -> Command:
        return [self.builds[0] / "sdtc", *arguments]

    def comparison(self) -> list[str]:
        return ["over other"] * (len(self.builds) - 1)


def row(*cells: str | float) -> None:
    texts = [f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells]
    print(f"| {texts[0]:<22} |", *(f"{text:>10} |" for text in texts[1:]), flush=True)


def table(title: str, *headings: str) -> None:
    print(f"\n### {title}\n")
    row(*headings)
    row("-" * 22, *["-" * 9 + ":"] * (len(headings) - 1))
