#!/usr/bin/env python3
"""Allocates registers by colouring a graph, as in Appel's chapter 11: assem in, allocated out."""
import json
import sys
from collections import defaultdict
from typing import Any

Instruction = dict[str, Any]
Code = list[Instruction]
Graph = dict[str, set[str]]  # a value's neighbours are values, and registers that it may not have


def liveness(code: Code, slots: set[str]) -> list[set[str]]:
    """The values that are live out of each instruction."""
    labels = {ins["label"]: n for n, ins in enumerate(code) if ins["kind"] == "LABEL"}
    live_in: list[set[str]] = [set() for _ in code]
    live_out: list[set[str]] = [set() for _ in code]
    changed = True
    while changed:
        changed = False
        for n, ins in reversed(list(enumerate(code))):
            successors = [labels[label] for label in ins["jumps"]] if ins["kind"] == "JUMP" else [n + 1]
            live_out[n] = set().union(*(live_in[s] for s in successors))
            live = (live_out[n] - set(ins["defs"])) | (set(ins["uses"]) - slots)
            changed |= live != live_in[n]
            live_in[n] = live
    return live_out


def build(code: Code, slots: set[str]) -> Graph:
    """What an instruction writes interferes with all that is live after it."""
    graph: Graph = {v: set() for ins in code for v in ins["defs"] + ins["uses"] if v not in slots}
    for ins, live in zip(code, liveness(code, slots)):
        defs = set(ins["defs"]) - slots
        copied = set(ins["uses"]) if ins["kind"] == "MOVE" else set()
        for value in defs:
            for other in (live | defs) - copied - {value}:
                graph[value].add(other)
                graph[other].add(value)
        for value in live - defs:
            graph[value].update(ins.get("destroys", []))
    return graph


def coalesce(code: Code, graph: Graph, k: int) -> dict[str, str]:
    """Merges the ends of each move that passes Briggs's test. Gives the node that each value is in."""
    alias = {value: value for value in graph}

    def find(value: str) -> str:
        while alias[value] != value:
            value = alias[value]
        return value

    for ins in code:
        if ins["kind"] == "MOVE" and ins["defs"][0] in alias and ins["uses"][0] in alias:
            a, b = find(ins["uses"][0]), find(ins["defs"][0])
            significant = [n for n in graph[a] | graph[b] if n not in graph or len(graph[n]) >= k]
            if a != b and b not in graph[a] and len(significant) < k:
                alias[b] = a
                for other in graph.pop(b):
                    graph[a].add(other)
                    if other in graph:
                        graph[other].remove(b)
                        graph[other].add(a)
    return {value: find(value) for value in alias}


def spill_costs(code: Code, node: dict[str, str]) -> dict[str, float]:
    """A mention counts ten times for each loop around it. Spilling what a spill made gains nothing."""
    cost: dict[str, float] = defaultdict(float)
    depth = 0
    for ins in code:
        depth = ins.get("depth", 0) if ins["kind"] == "LABEL" else depth
        for value in ins["defs"] + ins["uses"]:
            if value in node:
                cost[node[value]] += float("inf") if "@" in value else 10 ** min(depth, 9)
    return cost


def simplify(graph: Graph, cost: dict[str, float], k: int) -> list[str]:
    """Removes nodes of fewer than k neighbours, or failing that the best to spill, onto a stack."""
    degree = {value: len(graph[value]) for value in graph}
    easy = [value for value in graph if degree[value] < k]
    stack = []
    while degree:
        value = easy.pop() if easy else min(degree, key=lambda v: cost[v] / degree[v])
        stack.append(value)
        del degree[value]
        for other in sorted(degree.keys() & graph[value]):
            degree[other] -= 1
            if degree[other] == k - 1:
                easy.append(other)
    return stack


def select(graph: Graph, stack: list[str], registers: list[str]) -> dict[str, str]:
    """Puts the nodes back, each with a register that no neighbour has, if there is one."""
    colour = {register: register for register in registers}
    for value in reversed(stack):
        taken = {colour.get(other) for other in graph[value]}
        free = [register for register in registers if register not in taken]
        if free:
            colour[value] = free[0]
    return colour


def move(to: str, source: str) -> Instruction:
    return {"kind": "MOVE", "defs": [to], "uses": [source]}


def renamed(ins: Instruction, names: dict[str, str]) -> Instruction:
    return ins | {key: [names.get(value, value) for value in ins[key]] for key in ("defs", "uses")}


def rewrite(code: Code, slot: dict[str, str], slots: set[str]) -> Code:
    """Gives each mention of a spilled value a new value, fetched just before or stored just after."""
    result = []
    for n, ins in enumerate(renamed(ins, slot) for ins in code):
        new = {v: f"{v}@{n}.{len(slots)}" for v in ins["defs"] + ins["uses"] if v in slots}
        if ins["kind"] == "MOVE" and len(new) < 2:  # it is a fetch or a store as it stands
            new = {}
        result += [move(new[v], v) for v in new if v in ins["uses"]]
        result.append(renamed(ins, new))
        result += [move(v, new[v]) for v in new if v in ins["defs"] and ins["kind"] != "JUMP"]
    return result


def allocate(code: Code, registers: list[str]) -> Code:
    slots: set[str] = set()
    while True:
        graph = build(code, slots)
        node = coalesce(code, graph, len(registers))
        stack = simplify(graph, spill_costs(code, node), len(registers))
        colour = select(graph, stack, registers)
        spilled = {value: node[value] for value in node if node[value] not in colour}
        if not spilled:
            place = {value: colour[node[value]] for value in node}
            code = [renamed(ins, place) for ins in code]
            return [ins for ins in code if ins["kind"] != "MOVE" or ins["defs"] != ins["uses"]]
        slots.update(spilled.values())
        code = rewrite(code, spilled, slots)


def main() -> None:
    document = json.load(sys.stdin.buffer)
    for fragment in document["fragments"]:
        if fragment["kind"] == "procedure":
            code = [{"defs": [], "uses": []} | ins for ins in fragment["code"]]  # a LABEL has neither
            fragment["code"] = allocate(code, document["machine"]["registers"])
    print(json.dumps(document | {"format": "allocated"}))


if __name__ == "__main__":
    main()
