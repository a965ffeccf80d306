"""Writes a long Tiger program and its C twin, line for line, for measuring compile time.

    python3 tests/bench/generate.py functions|huge|loops LINES NAME    (writes NAME.tig and NAME.c)

`functions` and `huge` are made of the same blocks of loops, array accesses and calls; `loops` is one
function of loops that all have the same bounds. All of the code is run and feeds the printed result,
and it starts from a byte of input, so none of it can be folded away.
"""

import random
import sys
from pathlib import Path

SHAPES = ("functions", "huge", "loops")

# Each line in Tiger and in C. $k and $m stand for constants that differ from block to block.
Lines = list[tuple[str, str]]

PROLOGUE: Lines = [
    ("let", "#include <stdio.h>"),
    ("type vector = array of int", "typedef int *vector;"),
    ("var cells := vector[64] of 1", "static int cells[64] = {[0 ... 63] = 1};"),
    ("var total := ord(getchar()) + 1", "static int total;"),
    (
        "function mix(a: int, b: int): int = let var c := a * 31 + b in c - c / 9973 * 9973 end",
        "static int mix(int a, int b) { return (a * 31 + b) % 9973; }",
    ),
]

BLOCKS: list[Lines] = [
    [
        ("for i := 0 to $k do (", "for (int i = 0; i <= $k; i++) {"),
        ("  x := mix(x, a[i] + $m);", "  x = mix(x, a[i] + $m);"),
        ("  a[i + 1] := x / 2 + i", "  a[i + 1] = x / 2 + i;"),
        (");", "}"),
    ],
    [
        ("if x > y + $m then", "if (x > y + $m)"),
        ("  y := mix(y, a[$k])", "  y = mix(y, a[$k]);"),
        ("else", "else"),
        ("  a[$k] := x + $m;", "  a[$k] = x + $m;"),
    ],
    [
        ("y := $k;", "y = $k;"),
        ("while y > 0 & a[y] <> x do (", "while (y > 0 && a[y] != x) {"),
        ("  a[y] := a[y - 1];", "  a[y] = a[y - 1];"),
        ("  y := y - 2", "  y = y - 2;"),
        (");", "}"),
    ],
    [
        ("y := a[$k] * 3 + x - $m;", "y = a[$k] * 3 + x - $m;"),
        ("x := mix(x + $k, y);", "x = mix(x + $k, y);"),
    ],
]

SAME_LOOP: Lines = [
    (
        "for i := x to x + 2 do y := y / 2 + i * $m;",
        "for (int i = x; i <= x + 2; i++) y = y / 2 + i * $m;",
    ),
]


def block(shape: str, chance: random.Random) -> Lines:
    k, m = str(chance.randrange(2, 63)), str(chance.randrange(1, 1000))

    def fill(text: str) -> str:
        return "  " + text.replace("$k", k).replace("$m", m)

    lines = SAME_LOOP if shape == "loops" else chance.choice(BLOCKS)
    return [(fill(tiger), fill(c)) for tiger, c in lines]


def function(shape: str, number: int, length: int, chance: random.Random) -> Lines:
    lines = [
        (f"function f{number}(a: vector, x: int): int =", f"static int f{number}(vector a, int x)"),
        (f"let var y := {number} in", f"{{ int y = {number};"),
    ]
    while len(lines) < length:
        lines += block(shape, chance)
    return lines + [("  mix(x, y)", "  return mix(x, y);"), ("end", "}")]


def program(shape: str, length: int) -> Lines:
    chance = random.Random(length)
    lines = list(PROLOGUE)
    calls: Lines = []
    while len(lines) + len(calls) < length:
        call = f"f{len(calls)}(cells, total);"
        lines += function(shape, len(calls), 16 if shape == "functions" else length, chance)
        calls.append((f"  total := {call}", f"  total = {call}"))
    opening = ("in", "int main(void) { total = getchar() + 1;")
    return [*lines, opening, *calls, ("  printi(total)", '  printf("%d", total);'), ("end", "}")]


def write_twins(shape: str, length: int, name: Path) -> None:
    for suffix, lines in zip((".tig", ".c"), zip(*program(shape, length))):
        name.with_suffix(suffix).write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    if len(sys.argv) != 4 or sys.argv[1] not in SHAPES or not sys.argv[2].isdigit():
        sys.exit(__doc__)
    write_twins(sys.argv[1], int(sys.argv[2]), Path(sys.argv[3]))
