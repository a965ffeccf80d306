#!/usr/bin/python3
"""A translator for all four languages: reads a typed document and writes an ir document.

    sdtc --pass translate=tests/passes/translate.py --run PROGRAM

A node is translated for its value, for its effect, or for control: a jump to one of two labels.
A Tiger function takes its static link first and keeps it at FP - 4, above the variables that escape.
Only a call that may fail has a position, and no MEM has a region.
"""
import itertools
import json
import sys

VOID, INT, BOOL, STRING, NIL, NEVER = range(6)
WORD = 4
LINK = -WORD
ARITHMETIC = {"+": "PLUS", "-": "MINUS", "*": "MUL", "/": "DIV", "%": "MOD"}
RELATIONS = {"==": "EQ", "!=": "NE", "<": "LT", "<=": "LE", ">": "GT", ">=": "GE"}
LONGEST_CHAIN = 16


def CONST(value): return {"kind": "CONST", "value": value}
def NAME(label): return {"kind": "NAME", "label": label}
def TEMP(name): return {"kind": "TEMP", "name": name}
def BINOP(op, left, right): return {"kind": "BINOP", "op": op, "left": left, "right": right}
def MEM(base, offset=0): return {"kind": "MEM", "address": BINOP("PLUS", base, CONST(offset)) if offset else base}
def ESEQ(stms, exp): return {"kind": "ESEQ", "stm": {"kind": "SEQ", "stms": stms}, "exp": exp}
def MOVE(dst, src): return {"kind": "MOVE", "dst": dst, "src": src}
def EXP(exp): return {"kind": "EXP", "exp": exp}
def LABEL(label): return {"kind": "LABEL", "label": label}
def JUMP(label): return {"kind": "JUMP", "target": NAME(label), "labels": [label]}


def CJUMP(op, left, right, true, false):
    return {"kind": "CJUMP", "op": op, "left": left, "right": right, "true": true, "false": false}


def CALL(label, args, at=None):
    """A run-time error in the routine is reported at the node `at`."""
    call = {"kind": "CALL", "function": NAME(label), "args": args}
    return {**call, "pos": at["pos"]} if at and at.get("pos") else call


class Frame:
    """The procedure that is being translated."""

    def __init__(self, parent, exit_label):
        self.parent = parent
        self.exit_label = exit_label
        self.size = WORD  # the static link
        self.loop_exits = []

    def new_slot(self):
        self.size += WORD
        return -self.size


class Translator:
    def __init__(self, document):
        self.language = document["language"]
        self.types = document["types"]
        self.numbers = itertools.count(1)
        self.fragments = []
        self.places = {}     # binding -> TEMP or MEM, for a variable that is in no frame
        self.slots = {}      # binding -> (frame, offset), for one that escapes
        self.functions = {}  # binding -> (label, the frame that it is declared in)
        self.frame = Frame(None, self.label())

    def temp(self):
        return TEMP(f"T{next(self.numbers)}")

    def label(self):
        return f"L.{next(self.numbers)}"

    # The three translations. A kind has a rule for one of them, and is converted for the others.

    def value(self, e):
        if e["type"] in (VOID, NEVER):
            return ESEQ(self.effect(e), CONST(0))
        return getattr(self, "value_" + e["kind"])(e)

    def effect(self, e):
        rule = getattr(self, "effect_" + e["kind"], None)
        return rule(e) if rule else [EXP(getattr(self, "value_" + e["kind"])(e))]

    def effects(self, items):
        return [stm for item in items for stm in self.effect(item)]

    def control(self, e, true, false):
        if e["kind"] == "unary" and e["op"] == "!":
            return self.control(e["operand"], false, true)
        if e["kind"] in ("int", "bool"):
            return [JUMP(true if e["value"] else false)]
        op = e["steps"][0]["op"] if e["kind"] == "chain" else None
        if op in ("&", "|"):
            *tests, last = operands(e)
            return self.short_circuit(op, tests, true, false) + self.control(last, true, false)
        if op in RELATIONS and len(e["steps"]) == 1:
            return self.compare(self.value(e["first"]), e["steps"][0], true, false)
        return [CJUMP("NE", self.value(e), CONST(0), true, false)]

    def truth(self, control):
        """1 or 0, by the label that control(true, false) goes to."""
        result, true, false = self.temp(), self.label(), self.label()
        return ESEQ([MOVE(result, CONST(1)), *control(true, false),
                     LABEL(false), MOVE(result, CONST(0)), LABEL(true)], result)

    def check(self, op, left, right, failure):
        good, bad = self.label(), self.label()
        return [CJUMP(op, left, right, good, bad), LABEL(bad), EXP(failure), LABEL(good)]

    # Literals and operators

    def value_int(self, e):
        return CONST(int(e["value"]))

    value_bool = value_int

    def value_nil(self, e):
        return CONST(0)

    def value_string(self, e):
        text = self.string(e["value"])
        return CALL("sdt_array_of_string", [text]) if self.language == "iota9" else text

    def string(self, text):
        label = self.label()
        self.fragments.append({"kind": "string", "label": label, "value": text})
        return NAME(label)

    def value_unary(self, e):
        if e["op"] == "-":
            return BINOP("MINUS", CONST(0), self.value(e["operand"]))
        if e["op"] == "length":
            return MEM(self.value(e["operand"]), -WORD)
        return self.truth(lambda true, false: self.control(e, true, false))

    def value_chain(self, e):
        if e["steps"][0]["op"] in ("&", "|"):
            return self.logic(e["steps"][0]["op"], operands(e))
        stms, left = [], self.value(e["first"])
        for count, step in enumerate(e["steps"], 1):
            left = self.binary(left, step)
            if count % LONGEST_CHAIN == 0:  # a document's nesting is limited
                stms.append(MOVE(self.temp(), left))
                left = stms[-1]["dst"]
        return ESEQ(stms, left) if stms else left

    def binary(self, left, step):
        op, operand = step["op"], step["operand"]
        if op in RELATIONS:
            return self.truth(lambda true, false: self.compare(left, step, true, false))
        right = self.value(operand)
        if op in ("&&", "||"):
            return BINOP("AND" if op == "&&" else "OR", self.nonzero(left), self.nonzero(right))
        if operand["type"] == STRING:
            return CALL("sdt_concat", [left, right])
        if self.types[operand["type"]]["kind"] == "array":
            return CALL("sdt_join_arrays", [left, right])
        if op in ("/", "%"):
            divisor = self.temp()
            check = self.check("NE", divisor, CONST(0), CALL("sdt_division_error", [], step))
            right = ESEQ([MOVE(divisor, right), *check], divisor)
        return BINOP(ARITHMETIC[op], left, right)

    def nonzero(self, exp):
        return self.truth(lambda true, false: [CJUMP("NE", exp, CONST(0), true, false)])

    def compare(self, left, step, true, false):
        right = self.value(step["operand"])
        if step["operand"]["type"] == STRING:
            left, right = CALL("sdt_string_compare", [left, right]), CONST(0)
        return [CJUMP(RELATIONS[step["op"]], left, right, true, false)]

    def short_circuit(self, op, tests, true, false):
        """Jumps as soon as a test decides the chain, and runs on if none does."""
        stms = []
        for test in tests:
            more = self.label()
            stms += self.control(test, more, false) if op == "&" else self.control(test, true, more)
            stms.append(LABEL(more))
        return stms

    def logic(self, op, items):
        """a & b is `if a then b else 0`, and a | b is `if a then 1 else b`."""
        result, done = self.temp(), self.label()
        return ESEQ([MOVE(result, CONST(0 if op == "&" else 1)),
                     *self.short_circuit(op, items[:-1], done, done),
                     MOVE(result, self.value(items[-1])), LABEL(done)], result)

    # Places. The value of each is a TEMP or a MEM, with its checks inside the address.

    def declare(self, variable):
        if variable.get("escapes"):
            self.slots[variable["binding"]] = self.frame, self.frame.new_slot()
        else:
            self.places[variable["binding"]] = TEMP(f"{variable['name']}_{variable['binding']}")
        return self.value_name(variable)

    def frame_pointer(self, wanted):
        pointer, frame = TEMP("FP"), self.frame
        while frame is not wanted:
            pointer, frame = MEM(pointer, LINK), frame.parent
        return pointer

    def value_name(self, e):
        if e["binding"] in self.places:
            return self.places[e["binding"]]
        frame, offset = self.slots[e["binding"]]
        return MEM(self.frame_pointer(frame), offset)

    def value_field(self, e):
        record = self.temp()
        stms = [MOVE(record, self.value(e["record"]))]
        stms += self.check("NE", record, CONST(0), CALL("sdt_nil_error", [], e))
        return MEM(ESEQ(stms, record), WORD * e["index"])

    def value_index(self, e):
        array, index = self.temp(), self.temp()
        length = MEM(array, -WORD)
        stms = [MOVE(array, self.value(e["array"])), MOVE(index, self.value(e["index"]))]
        stms += self.check("ULT", index, length, CALL("sdt_index_error", [index, length], e))
        if e["array"]["type"] == STRING:
            return BINOP("AND", MEM(ESEQ(stms, BINOP("PLUS", array, index))), CONST(255))
        return MEM(ESEQ(stms, cell_address(array, index)))

    def place(self, e):
        return getattr(self, "value_" + e["kind"])(e)

    def effect_assign(self, e):
        return [MOVE(self.place(e["target"]), self.value(e["value"]))]

    def value_assign(self, e):
        stored = self.temp()
        return ESEQ([MOVE(self.place(e["target"]), ESEQ([MOVE(stored, self.value(e["value"]))], stored))], stored)

    # New objects

    def filled(self, allocation, values):
        base = self.temp()
        stores = [MOVE(MEM(base, WORD * n), value) for n, value in enumerate(values)]
        return ESEQ([MOVE(base, allocation), *stores], base)

    def record(self, values):
        return self.filled(CALL("sdt_new_record", [CONST(WORD * len(values))]), values)

    def value_record(self, e):
        return self.record([self.value(field["value"]) for field in e["fields"]])

    def value_tuple(self, e):
        return self.record([self.value(item) for item in e["items"]])

    def value_elements(self, e):
        allocation = CALL("sdt_new_array", [CONST(len(e["items"])), CONST(0)])
        return self.filled(allocation, [self.value(item) for item in e["items"]])

    def value_array(self, e):
        routine = "sdt_new_int_array" if self.types[e["type"]]["element"] == INT else "sdt_new_array"
        return CALL(routine, [self.value(e["size"]), self.value(e["value"])], e)

    def value_new(self, e):
        return self.tabulate(self.value(e["size"]), self.value(e["value"]), e)

    def tabulate(self, size, cell, at):
        """A new array, with `cell` evaluated anew for each index."""
        if cell["kind"] == "CONST":
            return CALL("sdt_new_int_array", [size, cell], at)
        array, index = self.temp(), self.temp()
        test, body, done = self.label(), self.label(), self.label()
        return ESEQ([MOVE(array, CALL("sdt_new_array", [size, CONST(0)], at)), MOVE(index, CONST(0)),
                     LABEL(test), CJUMP("LT", index, MEM(array, -WORD), body, done),
                     LABEL(body), MOVE(MEM(cell_address(array, index)), cell),
                     MOVE(index, BINOP("PLUS", index, CONST(1))), JUMP(test), LABEL(done)], array)

    def value_allocate(self, e):
        """All the sizes are evaluated, and then all are checked, even those of rows never made."""
        sizes = [self.temp() for _ in e["sizes"]]
        stms = [MOVE(size, self.value(item)) for size, item in zip(sizes, e["sizes"])]
        least, cell_type = CONST(1 if self.language == "s" else 0), e["type"]
        for size in sizes:
            stms += self.check("GE", size, least, CALL("sdt_size_error", [size], e))
            cell_type = self.types[cell_type]["element"]
        rows = self.default(cell_type)
        for size in reversed(sizes):
            rows = self.tabulate(size, rows, e)
        return ESEQ(stms, rows)

    def value_default(self, e):
        return self.default(e["type"])

    def default(self, index):
        entry = self.types[index]
        if entry["kind"] == "array":
            return CALL("sdt_new_array", [CONST(0), CONST(0)])
        if entry["kind"] == "tuple":
            return self.record([self.default(part) for part in entry["parts"]])
        return self.string("") if index == STRING else CONST(0)

    # Sequences, branches and loops

    def sequence(self, items):
        return ESEQ(self.effects(items[:-1]), self.value(items[-1]))

    def value_block(self, e):
        return self.sequence(e["items"])

    def effect_block(self, e):
        return self.effects(e["items"])

    def value_let(self, e):
        self.announce(e["declarations"])
        return self.sequence(e["declarations"] + e["body"])

    def effect_let(self, e):
        self.announce(e["declarations"])
        return self.effects(e["declarations"] + e["body"])

    def branches(self, e, translate):
        stms, join = [], self.label()
        for arm in e["arms"]:
            then, otherwise = self.label(), self.label()
            stms += self.control(arm["test"], then, otherwise)
            stms += [LABEL(then), *translate(arm["body"]), JUMP(join), LABEL(otherwise)]
        return stms + (translate(e["else"]) if e.get("else") else []) + [LABEL(join)]

    def effect_if(self, e):
        return self.branches(e, self.effect)

    def value_if(self, e):
        result = self.temp()
        return ESEQ(self.branches(e, lambda body: [MOVE(result, self.value(body))]), result)

    def loop_body(self, e, done):
        self.frame.loop_exits.append(done)
        stms = self.effect(e["body"])
        self.frame.loop_exits.pop()
        return stms

    def effect_while(self, e):
        test, body, done = self.label(), self.label(), self.label()
        return [LABEL(test), *self.control(e["test"], body, done),
                LABEL(body), *self.loop_body(e, done), JUMP(test), LABEL(done)]

    def effect_do(self, e):
        body, done = self.label(), self.label()
        return [LABEL(body), *self.loop_body(e, done), *self.control(e["test"], body, done), LABEL(done)]

    def effect_for(self, e):
        """The test comes before the increment, which would wrap at the largest integer."""
        counter, limit = self.declare(e["variable"]), self.temp()
        body, step, done = self.label(), self.label(), self.label()
        return [MOVE(counter, self.value(e["from"])), MOVE(limit, self.value(e["to"])),
                CJUMP("LE", counter, limit, body, done),
                LABEL(body), *self.loop_body(e, done), CJUMP("LT", counter, limit, step, done),
                LABEL(step), MOVE(counter, BINOP("PLUS", counter, CONST(1))), JUMP(body), LABEL(done)]

    def effect_break(self, e):
        return [JUMP(self.frame.loop_exits[-1])]

    def effect_return(self, e):
        result = [MOVE(TEMP("RV"), self.value(e["value"]))] if e.get("value") else []
        return result + [JUMP(self.frame.exit_label)]

    # Declarations and calls

    def effect_type(self, e):
        return []

    effect_use = effect_type

    def effect_variable(self, e):
        return [MOVE(self.declare(e), self.value(e["value"]))]

    def effect_unpack(self, e):
        whole = self.temp()
        stms = [MOVE(whole, self.value(e["value"]))]
        for n, pattern in enumerate(e["patterns"]):
            if pattern["kind"] == "variable":
                stms.append(MOVE(self.declare(pattern), MEM(whole, WORD * n)))
        return stms

    def known_to_c(self, function):
        name = function["name"]
        return not function.get("body") or self.language == "iota9" and name != "main" and name[:4] != "sdt_"

    def announce(self, declarations):
        """Gives the functions their labels, since a call may come before the declaration."""
        for e in declarations:
            if e["kind"] == "function":
                label = e["name"] if self.known_to_c(e) else f"F{e['binding']}.{e['name']}"
                self.functions[e["binding"]] = label, self.frame

    def value_call(self, e):
        args = [self.value(argument) for argument in e["arguments"]]
        if e.get("routine"):
            return CALL(e["routine"], args, e)
        label, home = self.functions[e["binding"]]
        return CALL(label, [self.frame_pointer(home), *args] if self.language == "tiger" else args)

    def effect_function(self, e):
        label, home = self.functions[e["binding"]]
        if not e.get("body"):
            self.fragments.append({"kind": "extern", "label": label, "arity": len(e["parameters"])})
            return []
        self.frame = Frame(home, self.label())
        places = [MEM(TEMP("FP"), LINK)] if self.language == "tiger" else []
        places += [self.declare(parameter) for parameter in e["parameters"]]
        params = [place if place["kind"] == "TEMP" else self.temp() for place in places]
        stms = [MOVE(place, param) for place, param in zip(places, params) if place is not param]
        stms += self.effect(e["body"]) if e["returns"] == VOID else [MOVE(TEMP("RV"), self.value(e["body"]))]
        self.procedure(label, params, stms, self.known_to_c(e))
        self.frame = home
        return []

    def procedure(self, label, params, stms, exported=False):
        self.fragments.append({"kind": "procedure", "label": label, "params": [param["name"] for param in params],
                               "frame": self.frame.size, "exported": exported,
                               "body": stms + [LABEL(self.frame.exit_label)]})

    def effect_module(self, e):
        self.announce(e["declarations"])
        stms = []
        for variable in e["declarations"]:
            if variable["kind"] == "variable":
                label = self.label()
                self.fragments.append({"kind": "global", "label": label, "size": WORD})
                self.places[variable["binding"]] = MEM(NAME(label))
                stms.append(MOVE(MEM(NAME(label)), self.value(variable["value"])))
        self.effects(item for item in e["declarations"] if item["kind"] == "function")
        return stms + (self.start(self.functions[e["main"]][0]) if e.get("main") else [])

    def start(self, main):
        if self.language == "iota":
            return [EXP(CALL("sdt_exit", [CALL(main, [CALL("sdt_arguments", [])])]))]
        return [EXP(CALL(main, [CALL("sdt_argument_arrays", [])]))]

    def program(self, root):
        for_c = root["kind"] == "module" and not root.get("main")
        self.procedure("sdt_init" if for_c else "sdt_main", [], self.effect(root))
        return self.fragments


def operands(chain):
    return [chain["first"]] + [step["operand"] for step in chain["steps"]]


def cell_address(array, index):
    return BINOP("PLUS", array, BINOP("MUL", index, CONST(WORD)))


def main():
    sys.setrecursionlimit(20000)
    typed = json.loads(sys.stdin.buffer.read())
    print(json.dumps({"format": "ir", "version": 1, "language": typed["language"], "source": typed.get("source"),
                      "fragments": Translator(typed).program(typed["program"])}))


if __name__ == "__main__":
    main()
