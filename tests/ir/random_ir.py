"""Writes a random ir document that ends and prints what it computes: random_ir.py SEED.

Its trees have side effects and jumps in every operand position, which no translator's have."""
import random
import sys

from nodes import binop, call, cjump, const, label, move, node, show, temp, word, write_document

rng = random.Random(int(sys.argv[1]))
TEMPS = ["a", "b", "c", "t1", "t2"]
BINOPS = "PLUS PLUS MINUS MUL DIV MOD AND OR XOR LSHIFT RSHIFT ARSHIFT".split()
RELOPS = "EQ NE LT GT LE GE ULT ULE UGT UGE".split()
labels = (f"L{n}" for n in range(1, 10**9))


class Procedure:
    """`exits` are the labels ahead, in the statements around, that a jump may go to."""

    def __init__(self, callees):
        self.callees = callees

    def memory(self, depth, exits):
        base = rng.choice([node("NAME", label="g"), binop("MINUS", temp("FP"), const(16))])
        if rng.random() < 0.6:
            return word(base, const(rng.choice([0, 4, 8, 12])))
        return word(base, binop("AND", self.exp(depth - 1, exits), const(12)))

    def exp(self, depth, exits):
        choice = rng.randrange(10 if depth > 0 else 3)
        if choice == 0:
            return const(rng.choice([0, 1, -1, 2, 7, 31, 255, -(2**31), 2**31 - 1, rng.randrange(10**6)]))
        if choice <= 2:
            return temp(rng.choice(TEMPS))
        if choice == 3:
            return self.memory(depth, exits)
        if choice == 4 and self.callees:
            name, arity = rng.choice(self.callees)
            return call(name, *(self.exp(depth - 2, exits) for _ in range(arity)))
        if choice <= 6:
            return node("ESEQ", stm=self.stm(depth - 1, exits), exp=self.exp(depth - 1, exits))
        op, left, right = rng.choice(BINOPS), self.exp(depth - 1, exits), self.exp(depth - 1, exits)
        return binop(op, left, binop("OR", right, const(1)) if op in ("DIV", "MOD") else right)

    def branch(self, depth, exits):
        first, second, end = next(labels), next(labels), next(labels)
        inner = exits + [end]
        targets = rng.sample([first, second, rng.choice(inner)], 2)
        test = cjump(rng.choice(RELOPS), self.exp(depth, inner), self.exp(depth, inner), *targets)
        if rng.random() < 0.2:
            one, other = (node("NAME", label=target) for target in targets)
            chosen = binop("MUL", binop("AND", self.exp(depth, inner), const(1)), binop("MINUS", other, one))
            test = node("JUMP", target=binop("PLUS", one, chosen), labels=targets)
        leave = node("JUMP", target=node("NAME", label=end), labels=[end])
        return [test, label(first), self.stm(depth, inner), *[leave][: rng.randrange(2)],
                label(second), self.stm(depth, inner), label(end)]

    def loop(self, depth, exits):
        top, end = next(labels), next(labels)
        count = temp(f"count {top}")
        step = move(count, binop("MINUS", count, const(1)))
        return [move(count, const(rng.randrange(1, 4))), label(top), self.stm(depth, exits + [end]),
                cjump("GT", node("ESEQ", stm=step, exp=count), const(0), top, end), label(end)]

    def stm(self, depth, exits):
        choice = rng.randrange(8 if depth > 0 else 4)
        if choice <= 1:
            return move(temp(rng.choice(TEMPS)), self.exp(depth, exits))
        if choice == 2:
            return move(self.memory(depth, exits), self.exp(depth, exits))
        if choice == 3:
            return show(self.exp(depth, exits))
        if choice == 4:
            return node("EXP", exp=self.exp(depth, exits))
        return node("SEQ", stms=(self.loop if choice == 5 else self.branch)(depth - 1, exits))

    def fragment(self, name, arity, length):
        slots = [word(temp("FP"), const(-offset)) for offset in (4, 8, 12, 16)]
        params = (TEMPS + ["d", "e", "f"])[:arity]
        places = [temp(name) for name in TEMPS] + slots
        body = [move(place, const(rng.randrange(99))) for place in places[min(arity, len(TEMPS)):]]
        body += [self.stm(4, []) for _ in range(length)] + [show(place) for place in places]
        body += [show(temp(param)) for param in params] + [move(temp("RV"), self.exp(2, []))]
        return node("procedure", label=name, params=params, frame=16, body=body)


def program():
    fragments, callees = [node("global", label="g", size=16, words=[3, 1, 4])], []
    for name in ("first", "second"):
        arity = rng.randrange(9)
        fragments.append(Procedure(callees).fragment(name, arity, 2))
        callees = callees + [(name, arity)]
    fragments.append(Procedure(callees).fragment("sdt_main", 0, 12))
    return fragments


write_document(program())
