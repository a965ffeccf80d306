#!/usr/bin/env python3
"""scatter.py SEED: an allocator as bad as the rules allow, for testing sdt-emit and the proof.

Every value lives in a slot. Operands visit registers that are chosen at random, most often those that
the instruction destroys, and a result often takes an operand's. All that is optional is dropped.
"""
import json
import random
import sys
from collections.abc import Iterator
from typing import Any

Node = dict[str, Any]
OPTIONAL = {"pos", "debug", "name", "depth", "rare", "chance", "source"}


def move(to: list[str], source: list[str]) -> Node:
    return {"kind": "MOVE", "defs": to, "uses": source}


def shuffled(registers: list[str], favourites: list[str]) -> list[str]:
    return sorted(registers, key=lambda register: random.random() / (5 if register in favourites else 1))


def scatter(ins: Node, registers: list[str]) -> Iterator[Node]:
    if ins["kind"] == "LABEL":
        yield ins
        return
    destroys = ins.get("destroys", [])
    fetched = dict(zip(dict.fromkeys(ins["uses"]), shuffled(registers, destroys)))
    for value, register in fetched.items():
        first = random.choice([other for other in registers if other == register or other not in fetched.values()])
        yield move([first], [value])
        if first != register:
            yield move([first, register], [register, first])
    uses = [fetched[value] for value in ins["uses"]]
    defs = shuffled(registers, destroys + uses)[:len(ins["defs"])]
    yield ins | {"defs": defs, "uses": uses}
    if ins["kind"] != "JUMP":
        yield from (move([value], [register]) for value, register in zip(ins["defs"], defs))


random.seed(sys.argv[1])
document = json.load(sys.stdin.buffer, object_hook=lambda node: {k: node[k] for k in node if k not in OPTIONAL})
for fragment in document["fragments"]:
    if fragment["kind"] == "procedure":
        fragment["code"] = [new for ins in fragment["code"] for new in scatter(ins, document["machine"]["registers"])]
print(json.dumps(document | {"format": "allocated"}))
