"""Writes an ir document whose arrays are reached only through sums: random_addresses.py SEED.

Each procedure makes an array and reads it while the program allocates. Every address that it holds
in a temporary or in memory lies in the array, but most parts of the sums lie far outside. A pass
that keeps such a part in place of the array lets the collector free it."""
import random
import sys

from nodes import binop, call, cjump, const, label, move, node, show, temp, word, write_document

rng = random.Random(int(sys.argv[1]))
CASES = 40
LENGTH = 12
labels = (f"L{n}" for n in range(1, 10**9))


def variable(name):
    return word(node("NAME", label=name), const(0))


def procedure(name, params, body):
    return node("procedure", label=name, params=params, body=body)


def run(exp):
    return node("EXP", exp=exp)


def churn(result):
    return call("churn", const(result))


def when(op, left, right, body):
    yes, no = next(labels), next(labels)
    return [cjump(op, left, right, yes, no), label(yes), *body, label(no)]


def far():
    return 4 * rng.randrange(10**5, 10**6)


def associate(terms):
    """A tree for the sum of (sign, tree) terms, and the sign that the tree itself then has."""
    if len(terms) == 1:
        return terms[0]
    cut = len(terms) - 1 if len(terms) > 30 or rng.random() < 0.6 else rng.randrange(1, len(terms))
    (sign, left), (other, right) = associate(terms[:cut]), associate(terms[cut:])
    return sign, binop("PLUS" if sign == other else "MINUS", left, right)


class Case:
    """`z` is 0, but no pass can know that. `i` counts cells."""

    def __init__(self, name):
        self.name = name
        self.fill = rng.randrange(1, 1000)
        self.has_calls = rng.random() < 0.5
        self.setup = [move(temp("i"), temp("z")), move(temp("a"), self.new_array(self.fill)),
                      move(temp("b"), self.new_array(-1)), move(temp("sum"), const(0))]
        self.helpers = []

    def new_array(self, fill):
        return call("sdt_new_int_array", const(LENGTH), const(fill))

    def opaque(self, value):
        name = temp(f"n{len(self.setup)}")
        self.setup.append(move(name, binop("PLUS", temp("z"), const(value))))
        return name

    def number(self, value):
        choice = rng.randrange(8 if self.has_calls else 5)
        if choice == 0:
            return const(value)
        if choice == 1:
            return self.opaque(value)
        if choice == 2:
            return binop("MUL", self.opaque(value // 4), const(4))
        if choice == 3:
            return binop("LSHIFT", self.opaque(value // 4), const(2))
        if choice == 4:
            return binop("PLUS", variable("zero"), const(value))
        if choice == 5:
            name = self.opaque(value)
            again = move(name, binop("PLUS", name, temp("z")))
            return binop("PLUS", name, node("ESEQ", stm=again, exp=const(0)))
        return churn(value)

    def pointer(self):
        """The array, perhaps as a difference from another, or under operators that are no sums."""
        a, b = temp("a"), temp("b")
        choice = rng.randrange(8)
        if choice == 0:
            return [(1, b), (-1, binop("MINUS", b, a))]
        if choice == 1:
            return [(1, a), (1, b), (-1, b)]
        if choice == 2:
            distance = far()
            return [(1, binop("AND", binop("MINUS", a, self.number(distance)), const(-4))),
                    (1, self.number(distance))]
        if choice == 3 and self.has_calls:
            return [(1, self.new_array(self.fill))]
        return [(1, a)]

    def address(self):
        """Of cell i + 2, which is cell `i + first` of an array that starts far outside."""
        first = far() // 4
        numbers = [(rng.choice([1, -1]), far()) for _ in range(rng.choice([0, 0, 0, 1, 2, 5, 45]))]
        numbers.append((-1, 4 * first - 8 + sum(sign * value for sign, value in numbers)))
        terms = [(sign, self.number(value)) for sign, value in numbers]
        for term in self.pointer():
            terms.insert(rng.choice([0, 0, rng.randrange(len(terms) + 1)]), term)
        start = rng.choice([const, self.opaque])(first)
        index = (1, binop("MUL", binop("PLUS", temp("i"), start), const(4)))
        terms.insert(rng.choice([len(terms), len(terms), rng.randrange(len(terms) + 1)]), index)
        sign, tree = associate(terms)
        return tree if sign == 1 else binop("MINUS", const(0), tree)

    def cell(self, address):
        region = {"region": "cell:int"} if rng.random() < 0.3 else {}
        return node("MEM", address=address, **region)

    def read_later(self, address):
        near = binop("PLUS", temp("p"), const(rng.choice([0, 4, -8])))
        return [move(temp("p"), address), run(churn(0)), show(node("MEM", address=near))]

    def read_in_callee(self, address):
        name = f"{self.name}_reader{len(self.helpers)}"
        body = [run(churn(0)), show(node("MEM", address=temp("p")))]
        self.helpers.append(procedure(name, ["p"], body))
        return [run(call(name, address))]

    def read_through_recursion(self):
        """a + (-distance + distance), a term in each activation."""
        name, distance = f"{self.name}_sum{len(self.helpers)}", far()
        rest = call(name, binop("MINUS", temp("k"), const(1)), const(-distance))
        add = move(temp("RV"), binop("PLUS", temp("x"), rest))
        body = [run(churn(0)), move(temp("RV"), const(distance)),
                *when("NE", temp("k"), const(0), [add])]
        self.helpers.append(procedure(name, ["k", "x"], body))
        return [show(node("MEM", address=call(name, self.opaque(2), temp("a"))))]

    def check(self):
        length = self.opaque(LENGTH)
        return when("UGE", temp("i"), length, [run(call("sdt_index_error", temp("i"), length))])

    def use(self, address):
        choice = rng.randrange(12)
        if choice < 3:
            return self.read_later(address)
        if choice == 3:
            return self.read_in_callee(address)
        if choice == 4:
            return self.read_through_recursion()
        if choice == 5:
            return [move(self.cell(address), churn(self.fill)), show(self.cell(address))]
        if choice < 9:
            return [*self.check(), *when("EQ", temp("z"), const(0), [run(churn(0))]),
                    move(temp("sum"), binop("PLUS", self.cell(address), temp("sum")))]
        return [run(churn(0)), show(self.cell(address))]

    def statements(self, address, depth):
        choice = rng.randrange(5 if depth > 0 else 1)
        if choice == 0:
            return self.use(address)
        inner = self.statements(address, depth - 1)
        step = move(temp("i"), binop("PLUS", temp("i"), const(1)))
        if choice == 1:
            return [*inner, step, *self.statements(address, depth - 1)]
        if choice == 2:
            return when("EQ", temp("z"), const(0), inner)
        top, end = next(labels), next(labels)
        rounds = rng.choice([const, self.opaque])(3)
        return [move(temp("i"), const(0)), label(top), *inner, step,
                cjump("LT", temp("i"), rounds, top, end), label(end)]

    def fragments(self):
        body = [*self.statements(self.address(), 2), show(temp("sum"))]
        return [procedure(self.name, ["z"], self.setup + body), *self.helpers]


def churner():
    """Gives back its argument. Its recursion overwrites old addresses on the stack."""
    again = run(call("wipe", binop("MINUS", temp("depth"), const(1))))
    deeper = when("GT", temp("depth"), const(0), [again])
    litter = move(variable("junk"), call("sdt_new_int_array", const(LENGTH), const(-2)))
    start = run(call("wipe", binop("PLUS", variable("zero"), const(2))))
    result = move(temp("RV"), binop("PLUS", temp("x"), variable("zero")))
    return [procedure("wipe", ["depth"], [*deeper, litter]),
            procedure("churn", ["x"], [start, result])]


def program():
    cases = [Case(f"case{n}") for n in range(CASES)]
    main = [move(variable("zero"), binop("PLUS", call("sdt_read_byte"), const(1)))]
    for case in cases:
        main += [run(call(case.name, variable("zero")))] * rng.choice([1, 2])
    return [node("global", label="zero", size=4), node("global", label="junk", size=4), *churner(),
            *(fragment for case in cases for fragment in case.fragments()),
            procedure("sdt_main", [], main)]


write_document(program())
