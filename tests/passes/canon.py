#!/usr/bin/python3
"""Canonical trees, by the textbook's three steps: reads an ir document and writes a canon document.

    sdtc --pass canon=tests/passes/canon.py --run PROGRAM

Each body is linearised, cut into basic blocks, and laid out again along traces. Temporaries and
labels keep their names. Statements lose their positions; calls keep theirs, for run-time errors.
"""
import itertools
import json
import sys

NEGATION = {"EQ": "NE", "NE": "EQ", "LT": "GE", "GE": "LT", "GT": "LE", "LE": "GT",
            "ULT": "UGE", "UGE": "ULT", "UGT": "ULE", "ULE": "UGT"}


def TEMP(name): return {"kind": "TEMP", "name": name}
def MOVE(dst, src): return {"kind": "MOVE", "dst": dst, "src": src}
def LABEL(label): return {"kind": "LABEL", "label": label}
def JUMP(label): return {"kind": "JUMP", "target": {"kind": "NAME", "label": label}, "labels": [label]}


def CJUMP(op, left, right, true, false):
    return {"kind": "CJUMP", "op": op, "left": left, "right": right, "true": true, "false": false}


class Names:
    """Makes temporaries and labels that the document does not have already."""

    def __init__(self, fragments):
        self.numbers = itertools.count(1)
        self.taken, pending = set(), [fragments]
        while pending:
            item = pending.pop()
            if isinstance(item, str):
                self.taken.add(item)
            elif isinstance(item, (list, dict)):
                pending.extend(item.values() if isinstance(item, dict) else item)

    def fresh(self, prefix):
        while True:
            name = f"{prefix}{next(self.numbers)}"
            if name not in self.taken:
                return name


# Step 1: no SEQ, no ESEQ, and each CALL directly under an EXP or a MOVE to a TEMP.

def assigned(stms):
    return {stm["dst"]["name"] for stm in stms if stm["kind"] == "MOVE" and stm["dst"]["kind"] == "TEMP"}


def commutes(exp, changed):
    """Whether exp may wait until after statements that assign the temporaries in `changed`."""
    if exp["kind"] == "TEMP":
        return exp["name"] not in changed
    return exp["kind"] in ("CONST", "NAME")


class Lineariser:
    def __init__(self, names):
        self.names = names

    def save(self, stms, exp):
        temp = TEMP(self.names.fresh("t"))
        return stms + [MOVE(temp, exp)], temp

    def reorder(self, exps):
        """Gives statements, and expressions without effects that then have the values of exps."""
        later, changed, values = [], set(), []
        for stms, exp in reversed([self.expression(exp) for exp in exps]):
            if later and not commutes(exp, changed):
                stms, exp = self.save(stms, exp)
            later = stms + later
            changed |= assigned(stms)
            values.append(exp)
        return later, values[::-1]

    def call(self, exp):
        stms, (function, *args) = self.reorder([exp["function"], *exp["args"]])
        return stms, {**exp, "function": function, "args": args}

    def expression(self, exp):
        kind = exp["kind"]
        if kind == "BINOP":
            stms, (left, right) = self.reorder([exp["left"], exp["right"]])
            return stms, {**exp, "left": left, "right": right}
        if kind == "MEM":
            stms, address = self.expression(exp["address"])
            return stms, {**exp, "address": address}
        if kind == "ESEQ":
            first = self.statement(exp["stm"])
            second, value = self.expression(exp["exp"])
            return first + second, value
        if kind == "CALL":
            return self.save(*self.call(exp))
        return [], exp

    def outermost(self, exp):
        """The same, where a CALL may stay."""
        return self.call(exp) if exp["kind"] == "CALL" else self.expression(exp)

    def move(self, dst, src):
        if dst["kind"] == "TEMP":
            stms, value = self.outermost(src)
            return stms + [MOVE(dst, value)]
        stms, (address, value) = self.reorder([dst["address"], src])
        return stms + [MOVE({**dst, "address": address}, value)]

    def statement(self, stm):
        kind = stm["kind"]
        if kind == "SEQ":
            return self.statements(stm["stms"])
        if kind == "MOVE":
            return self.move(stm["dst"], stm["src"])
        if kind == "EXP":
            stms, exp = self.outermost(stm["exp"])
            return stms if exp["kind"] in ("CONST", "TEMP") else stms + [{"kind": "EXP", "exp": exp}]
        if kind == "JUMP":
            stms, target = self.expression(stm["target"])
            return stms + [{"kind": "JUMP", "target": target, "labels": stm["labels"]}]
        if kind == "CJUMP":
            stms, (left, right) = self.reorder([stm["left"], stm["right"]])
            return stms + [CJUMP(stm["op"], left, right, stm["true"], stm["false"])]
        return [LABEL(stm["label"])]

    def statements(self, stms):
        return [flat for stm in stms for flat in self.statement(stm)]


# Step 2: blocks that start with a LABEL, end with a jump, and have neither in between.

def basic_blocks(stms, done, names):
    blocks, block = [], None
    for stm in stms + [JUMP(done)]:
        if block and stm["kind"] == "LABEL":
            block.append(JUMP(stm["label"]))
            block = None
        if not block:
            block = [] if stm["kind"] == "LABEL" else [LABEL(names.fresh("L"))]
            blocks.append(block)
        block.append(stm)
        if stm["kind"] in ("JUMP", "CJUMP"):
            block = None
    return blocks


# Step 3: an order in which each CJUMP is followed by its false label.

def successors(block):
    last = block[-1]
    return [last["false"], last["true"]] if last["kind"] == "CJUMP" else last["labels"]


def traces(blocks):
    """Puts after each block, if it can, one that it jumps to. The entry stays first."""
    waiting = {block[0]["label"]: block for block in blocks}
    for start in blocks:
        block = waiting.pop(start[0]["label"], None)
        while block:
            yield block
            block = next((waiting.pop(label) for label in successors(block) if label in waiting), None)


def ending(jump, following, names):
    """What becomes of a block's last statement, when the label `following` comes next."""
    if jump["kind"] == "JUMP":
        target = jump["target"]
        return [] if target["kind"] == "NAME" and target["label"] == following else [jump]
    op, left, right, true, false = (jump[key] for key in ("op", "left", "right", "true", "false"))
    if false == following:
        return [jump]
    if true == following:
        return [CJUMP(NEGATION[op], left, right, false, true)]
    bridge = names.fresh("L")
    return [CJUMP(op, left, right, true, bridge), LABEL(bridge), JUMP(false)]


def canonical(body, names):
    done = names.fresh("L")
    blocks = list(traces(basic_blocks(Lineariser(names).statements(body), done, names)))
    labels = [block[0]["label"] for block in blocks] + [done]
    stms = []
    for block, following in zip(blocks, labels[1:]):
        stms += block[:-1] + ending(block[-1], following, names)
    return stms + [LABEL(done)]


def main():
    sys.setrecursionlimit(20000)
    document = json.loads(sys.stdin.buffer.read())
    names = Names(document["fragments"])
    for fragment in document["fragments"]:
        if fragment["kind"] == "procedure":
            fragment["body"] = canonical(fragment["body"], names)
    print(json.dumps({**document, "format": "canon"}))


if __name__ == "__main__":
    main()
