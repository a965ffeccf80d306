"""Writes very long and very deep programs: programs.py N SHAPE...

For each shape and each language that has it, the current folder gets SHAPE.EXT, of size N, and
SHAPE.EXT.out. `long` and `deep` stand for all shapes of their sort. A program reads x, which is to
be 1, so that nothing is known while it is compiled, and prints the r that its shape computes."""
import sys
from dataclasses import dataclass


@dataclass
class Language:
    extension: str
    program: str  # of definitions and statements
    assign: str
    branch: str
    loop: str
    block: str
    separator: str
    equal: str = "=="
    both: str = "&"
    either: str = "|"
    variable: str = "{}: int = {};"
    function: str = "{}({}): int = {}"
    array: str = ""  # declares `a` with so many zeros

    def sequence(self, statements):
        return self.separator.join(statements)

    def add(self, amount):
        return self.assign.format("r", f"r + {amount}")


TIGER = Language(
    "tig", "let var x := ord(getchar()) - 48 var r := 0 type ints = array of int\n{}\n"
    'in {}; printi(r); print("\\n") end\n',
    "{} := {}", "if {} then {}", "while {} do {}", "({})", ";\n", equal="=",
    variable="var {} := {}", function="function {}({}): int = {}", array="var a := ints[{}] of 0")
IOTA9 = Language(
    "i9", "use io; use conv;\n{}\n"
    "main(args: int[][]) = {{ x: int = getchar() - 48; r: int;\n{} println(unparseInt(r)); }}\n",
    "{} = {};", "if ({}) {}", "while ({}) {}", "{{ {} }}", "\n",
    function="{}({}): int = return {};", array="a: int[{}];")
IOTA = Language(
    "mod", "uses io.getc, io.printi, io.putc\n{}\n"
    "main(args: array[string]): int = (x: int = getc() - 48; r: int;\n"
    "{}; printi(r); putc(10); 0)\n",
    "{} = {}", "if ({}) {}", "while ({}) {}", "({})", ";\n",
    variable="{}: int = {}", array="a: array[int] = new int[{}](0)")
S = Language(
    "s", "{{ int x; int r; {}\nread(x); {} print(r); }}\n",
    "{} = {};", "if ({}) {}", "while ({}) {}", "{{ {} }}", "\n",
    both="&&", either="||", array="int[{}] a;")

ALL = (TIGER, IOTA9, IOTA, S)
SHAPES = {"long": {}, "deep": {}}


def shape(sort, *languages):
    """A shape maps a language and a size to definitions, statements and the value of r."""
    def register(make):
        SHAPES[sort][make.__name__] = (make, languages or ALL)
        return make
    return register


def each(template, n, separator=", "):
    return separator.join(template.replace("#", str(i)) for i in range(n))


def nest(n, wrap, inner):
    for level in range(n):
        inner = wrap(level, inner)
    return inner


def with_array(lang, size, statements):
    array = lang.array.format(size)
    return (array, statements) if lang in (TIGER, S) else ("", lang.sequence([array, statements]))


@shape("long")
def terms(lang, n):
    return "", lang.assign.format("r", each("x", n, " + ")), n


@shape("long")
def quotients(lang, n):
    return "", lang.assign.format("r", each("# / (x + #)", n, " + ") + " + x"), 1


@shape("long")
def conjunction(lang, n):
    return "", lang.branch.format(each("(x * # < # + 1)", n, f" {lang.both} "), lang.add(7)), 7


@shape("long")
def disjunction(lang, n):
    test = each(f"({n} - x {lang.equal} #)", n, f" {lang.either} ")
    return "", lang.branch.format(test, lang.add(7)), 7


@shape("long")
def arms(lang, n):
    arm = lang.branch.format(f"{n} - x {lang.equal} #", lang.add("x * #"))
    return "", each(arm, n, "\nelse "), n - 1


@shape("long")
def statements(lang, n):
    return "", lang.sequence(lang.assign.format("r", f"{i} * x - r") for i in range(n)), n // 2


@shape("long")
def branches(lang, n):
    return "", each(lang.branch.format("r < # + x", lang.add("x")), n, lang.separator), n


@shape("long", TIGER)
def equal_bounds(lang, n):
    return "", each("for i := x to x + 2 do " + lang.add("i"), n, lang.separator), 6 * n


@shape("long")
def loops(lang, n):
    return "", each(lang.loop.format("r < # + x", lang.add("x")), n, lang.separator), n


@shape("long")
def cells(lang, n):
    stores = each(lang.assign.format("a[# + x]", "a[#] + x"), n, lang.separator)
    return *with_array(lang, n + 1, lang.sequence([stores, lang.add(f"a[{n}]")])), n


@shape("long")
def variables(lang, n):
    """All are live at once."""
    total, result = lang.add(each("v#", n, " + ")), sum(i % 7 for i in range(n))
    values = [(f"v{i}", f"{i} / x - {i - i % 7}") for i in range(n)]
    if lang is S:
        return each("int v#;", n, "\n"), lang.sequence(
            [*(lang.assign.format(*value) for value in values), total]), result
    declarations = [lang.variable.format(*value) for value in values]
    if lang is TIGER:
        return "\n".join(declarations), total, result
    return "", lang.sequence([*declarations, total]), result


@shape("long", TIGER)
def escaping(lang, n):
    reader = f"function f(k: int): int = if k then f(k - 1) * x else {each('v#', n, ' + ')}"
    return each("var v# := x", n, "\n") + "\n" + reader, lang.add("f(x)"), n


@shape("long", IOTA9, IOTA)
def statics(lang, n):
    stores = each(lang.assign.format("g#", "x"), n, lang.separator)
    return (each("g#: int" + ";" * (lang is IOTA9), n, "\n"),
            lang.sequence([stores, lang.add(each("g#", n, " + "))]), n)


@shape("long", TIGER, IOTA9, IOTA)
def functions(lang, n):
    """Each calls the one before."""
    bodies = ["p + 1", *(f"f{i}(p) + p" for i in range(n - 1))]
    defined = (lang.function.format(f"f{i}", "p: int", body) for i, body in enumerate(bodies))
    return "\n".join(defined), lang.add(f"f{n - 1}(x)"), n + 1


@shape("long", TIGER, IOTA9, IOTA)
def callees(lang, n):
    return (each(lang.function.format("f#", "p: int", "# / p - # + p"), n, "\n"),
            each(lang.add("f#(x)"), n, lang.separator), n)


@shape("long", TIGER, IOTA9, IOTA)
def parameters(lang, n):
    call = f"f({each('x + # - #', n)})"
    return (lang.function.format("f", each("p#: int", n), each("p#", n, " + ")),
            lang.add(f"{call} + {call}"), 2 * n)


@shape("long", TIGER)
def fields(lang, n):
    return (f"type t = {{{each('f#: int', n)}}} var v := t{{{each('f# = x', n)}}}",
            lang.add(each("v.f#", n, " + ")), n)


@shape("long", IOTA9)
def elements(lang, n):
    return "", f"a: int[] = ({each('x + #', n)}); r = a[{n} - x];", n


@shape("long", IOTA9)
def tuples(lang, n):
    return "", f"({each('v#: int', n)}) = ({each('x + #', n)}); r = v{n - 1};", n


@shape("long", TIGER, IOTA9, IOTA)
def string(lang, n):
    """A hundred bytes for each of N."""
    text = '"' + "0123456789" * 10 * n + '"'
    byte = "ord(substring({}, {}, 1))" if lang is TIGER else "({})[{}]"
    return "", lang.add(byte.format(text, f"{100 * n} - x")), ord("9")


@shape("long", IOTA9, IOTA)
def joins(lang, n):
    return "", lang.add("length(" + each('"a"', n, " + ") + ")"), n


@shape("deep")
def operands(lang, n):
    total = nest(n, lambda i, e: f"x + (x * {e})" if i % 2 else f"({e} + x)", "x")
    return "", lang.add(total), n + 1


@shape("deep")
def signs(lang, n):
    return "", lang.add(nest(n, lambda i, e: f"-({e})", "x")), (-1) ** n


@shape("deep")
def conditions(lang, n):
    test = nest(n, lambda i, e: f"(x > {i} + 1 {lang.either} {e})" if i % 2
                else f"(x < {i} + 2 {lang.both} {e})", "x > 0")
    return "", lang.branch.format(test, lang.add(7)), 7


@shape("deep")
def indexes(lang, n):
    return *with_array(lang, 2, lang.add(f"x + {'a[' * n}x{']' * n}")), 1


@shape("deep", TIGER, IOTA9, IOTA)
def calls(lang, n):
    return lang.function.format("f", "p: int", "p + 1"), lang.add(f"{'f(' * n}x{')' * n}"), n + 1


def nested_statements(lang, n, form):
    return nest(n, lambda i, s: form(i, lang.block.format(lang.sequence([lang.add("x"), s]))),
                lang.add(0))


@shape("deep")
def blocks(lang, n):
    return "", nested_statements(lang, n, lambda i, body: body), n


@shape("deep")
def ifs(lang, n):
    return "", nested_statements(lang, n, lambda i, s: lang.branch.format(f"r < {n - i}", s)), n


@shape("deep")
def whiles(lang, n):
    return "", nested_statements(lang, n, lambda i, s: lang.loop.format(f"r < {n - i}", s)), n


@shape("deep", S)
def dos(lang, n):
    return "", nested_statements(lang, n, lambda i, body: f"do {body} while (r < x);"), n


@shape("deep", TIGER)
def fors(lang, n):
    return "", nested_statements(lang, n, lambda i, body: f"for i{i} := 1 to x do {body}"), n


@shape("deep", TIGER)
def closures(lang, n):
    """The innermost function reads a parameter of every other."""
    inner = nest(n, lambda i, e: f"let function f{i}(p{i}: int): int = {e} in f{i}(x) end",
                 each("p#", n, " + "))
    return "", lang.add(inner), n


@shape("deep", TIGER)
def records(lang, n):
    value = nest(n, lambda i, e: f"t{{v = x + {i}, next = {e}}}", "nil")
    return f"type t = {{v: int, next: t}} var l := {value}", lang.add(f"l{'.next' * (n - 1)}.v"), 1


@shape("deep", IOTA9, IOTA)
def dimensions(lang, n):
    if lang is IOTA9:
        array = f"a: int{'[x]' * n};"
    else:
        types = [f"{'array[' * i}int{']' * i}" for i in range(n + 1)]
        array = f"a: {types[n]} = " + nest(n, lambda i, e: f"new {types[i]}[x]({e})", "0")
    return "", lang.sequence([array, lang.add(f"a{'[0]' * n} + x")]), 1


@shape("deep", IOTA9)
def literals(lang, n):
    return "", f"a: int{'[]' * n} = {'(' * n}x{',)' * n}; r = a{'[0]' * n};", 1


def main(size, *wanted):
    for sort, shapes in SHAPES.items():
        for name, (make, languages) in shapes.items():
            for lang in languages if sort in wanted or name in wanted else ():
                definitions, body, result = make(lang, int(size))
                with open(f"{name}.{lang.extension}", "w") as source:
                    source.write(lang.program.format(definitions, body))
                with open(f"{name}.{lang.extension}.out", "w") as expected:
                    print(result, file=expected)


main(*sys.argv[1:])
