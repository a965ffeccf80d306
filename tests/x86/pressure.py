"""Writes a random ir document that is hard on a register allocator: pressure.py SEED.

Up to 30 temporaries stay live through a tangle of blocks, with loops that have several ways in,
computed jumps, calls of many arguments, divisions, shifts and small branches. A count of fuel ends
the run, and the result is a checksum of everything."""
import json
import random
import sys

rng = random.Random(int(sys.argv[1]))
BINOPS = "PLUS PLUS PLUS MINUS MINUS MUL DIV MOD AND OR XOR XOR LSHIFT RSHIFT ARSHIFT".split()
RELOPS = "EQ NE LT GT LE GE ULT ULE UGT UGE".split()
labels = (f"L{n}" for n in range(1, 10**9))


def tree(value):
    if isinstance(value, int):
        return {"kind": "CONST", "value": value}
    return {"kind": "TEMP", "name": value} if isinstance(value, str) else value


def name(text):
    return {"kind": "NAME", "label": text}


def op(operator, left, right):
    return {"kind": "BINOP", "op": operator, "left": tree(left), "right": tree(right)}


def assign(dst, src):
    return {"kind": "MOVE", "dst": tree(dst), "src": tree(src)}


def call(function, args):
    return {"kind": "CALL", "function": function, "args": [tree(arg) for arg in args]}


def routine(text, *args):
    return {"kind": "EXP", "exp": call(name(text), args)}


def at(text):
    return {"kind": "LABEL", "label": text}


def goto(target, choices):
    return {"kind": "JUMP", "target": target, "labels": choices}


def when(relation, left, right, target):
    onward = next(labels)
    test = {"kind": "CJUMP", "op": relation, "left": tree(left), "right": tree(right)}
    return [{**test, "true": target, "false": onward}, at(onward)]


class Tangle:
    def __init__(self, callees):
        self.callees = callees
        self.temps = [f"v{n}" for n in range(rng.choice([3, 6, 9, 14, 30]))]
        self.blocks = [next(labels) for _ in range(rng.randrange(2, 14))]
        self.end = next(labels)
        self.tables = []

    def cell(self):
        base = rng.choice([name("cells"), "pointer", op("MINUS", "FP", 16)])
        index = op("MUL", op("AND", rng.choice(self.temps), 3), 4)
        return {"kind": "MEM", "address": op("PLUS", base, rng.choice([index, 0, 8]))}

    def value(self, depth):
        if depth == 0 or rng.random() < 0.3:
            number = rng.choice([0, 1, -1, 2, 3, 8, 255, rng.randrange(-(2**31), 2**31)])
            return rng.choice([number, self.cell(), *rng.choices(self.temps, k=4)])
        operator, right = rng.choice(BINOPS), self.value(depth - 1)
        if operator in ("DIV", "MOD") and (right == 0 or not isinstance(right, int)):
            right = op("OR", right, 1)
        return op(operator, self.value(depth - 1), right)

    def test(self, target):
        return when(rng.choice(RELOPS), self.value(1), self.value(rng.randrange(2)), target)

    def arm(self):
        return [assign(rng.choice(self.temps), self.value(rng.randrange(2)))
                for _ in range(rng.randrange(4))]

    def statements(self, depth):
        choice, dst, first, second = rng.randrange(11), rng.choice(self.temps), next(labels), next(labels)
        if choice == 0 and self.callees:
            callee, arity = rng.choice(self.callees)
            function = rng.choice([name(callee), op("PLUS", name(callee), "zero")])
            return [assign(dst, call(function, [self.value(1) for _ in range(arity)]))]
        if choice == 1:
            cell = self.cell()
            return [assign(cell, rng.choice([dst, op(rng.choice(BINOPS[:6]), cell, dst)]))]
        if choice in (2, 3):
            skip = goto(name(second), [second])
            cell = self.cell()
            ends = rng.choice([[], [assign(dst, self.cell()) for _ in "ab"],
                               [assign(cell, self.value(0)) for _ in "ab"]])
            return [*self.test(first), *self.arm(), *ends[:1], skip,
                    at(first), *self.arm(), *ends[1:], at(second)]
        if choice == 4:
            return [*self.test(first), routine("sdt_print_int_line", dst), at(first)]
        if choice == 5:
            failure = routine("sdt_index_error", self.value(1), dst)
            return [*when("NE", op("AND", dst, 4095), 1234, first), failure, at(first)]
        if choice == 6 and depth < 2:
            count = f"count {first}"
            return [assign(count, 3), at(first), *self.run(depth + 1),
                    assign(count, op("MINUS", count, 1)), *when("NE", count, 0, first)]
        return [assign(dst, rng.choice([self.value(0), op("PLUS", dst, self.value(2))]))]

    def run(self, depth):
        return [stm for _ in range(rng.randrange(1, 7)) for stm in self.statements(depth)]

    def block(self, label):
        code = [at(label), assign("fuel", op("MINUS", "fuel", 1)), *when("LT", "fuel", 0, self.end)]
        code += self.run(0)
        if rng.random() < 0.85:
            return code + self.test(rng.choice(self.blocks))
        table, targets = next(labels), rng.choices(self.blocks, k=4)
        self.tables.append({"kind": "table", "label": table, "targets": targets})
        entry = op("PLUS", name(table), op("AND", rng.choice(self.temps), 12))
        return code + [goto({"kind": "MEM", "address": entry}, targets)]

    def procedure(self, label, arity, fuel):
        body = [assign(temp, rng.randrange(99)) for temp in self.temps[arity:]]
        body += [assign("RV", 7), *when("LT", op("AND", self.temps[0], 7), arity % 3, "out")]
        body += [assign("fuel", fuel), assign("zero", op("AND", "fuel", 1024))]
        body += [assign("pointer", op("PLUS", name("cells"), "zero"))]
        body += [assign({"kind": "MEM", "address": op("MINUS", "FP", 4 * n)}, n) for n in (1, 2, 3, 4)]
        body += [stm for block in self.blocks for stm in self.block(block)] + [at(self.end)]
        body += [assign("RV", op("PLUS", op("MUL", "RV", 33), temp)) for temp in self.temps]
        body += [routine("sdt_print_int_line", "RV"), at("out")]
        return {"kind": "procedure", "label": label, "params": [f"v{n}" for n in range(arity)],
                "frame": 16, "tables": self.tables, "body": body}


def document():
    callees = [(f"f{n}", rng.randrange(10)) for n in range(4)]
    fragments = [{"kind": "global", "label": "cells", "size": 16, "words": [2, 7, 1]}]
    fragments += [Tangle(callees[: n // 3]).procedure(*callee, 6) for n, callee in enumerate(callees)]
    fragments.append(Tangle(callees).procedure("sdt_main", 0, 30))
    return {"format": "ir", "version": 1, "language": "tiger", "fragments": fragments}


json.dump(document(), sys.stdout)
