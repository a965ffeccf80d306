#!/usr/bin/python3
"""A back end for both targets: reads a canon document and writes GNU assembly for $SDT_TARGET.

    sdtc --pass x86=tests/passes/x86.py --run PROGRAM

An expression is computed in eax, with ecx and edx to help. The temporaries that are named most often
live in the registers that calls preserve, and the rest in the frame. From the base pointer down:

    saved registers | arguments, if params_in is "frame" | 8 bytes | FP: the IR's frame |
    temporaries | operands that wait | outgoing arguments
"""
import collections
import json
import os
import re
import sys

# `kept` maps each preserved register to its full width, and `slot` is the size of a stack argument.
Target = collections.namedtuple("Target", "slot suffix ax bp sp arguments kept")
TARGETS = {
    "i386": Target(4, "l", "%eax", "%ebp", "%esp", [], {"%ebx": "%ebx", "%esi": "%esi", "%edi": "%edi"}),
    "x86-64": Target(8, "q", "%rax", "%rbp", "%rsp", ["%edi", "%esi", "%edx", "%ecx", "%r8d", "%r9d"],
                     {"%ebx": "%rbx", "%r12d": "%r12", "%r13d": "%r13", "%r14d": "%r14", "%r15d": "%r15"}),
}
WORD = 4
ARITHMETIC = {"PLUS": "addl", "MINUS": "subl", "MUL": "imull", "AND": "andl", "OR": "orl", "XOR": "xorl"}
SHIFTS = {"LSHIFT": "shll", "RSHIFT": "shrl", "ARSHIFT": "sarl"}
COMMUTATIVE = ("PLUS", "MUL", "AND", "OR", "XOR")
JUMPS = {"EQ": "je", "NE": "jne", "LT": "jl", "GT": "jg", "LE": "jle", "GE": "jge",
         "ULT": "jb", "UGT": "ja", "ULE": "jbe", "UGE": "jae"}
MIRROR = {"EQ": "EQ", "NE": "NE", "LT": "GT", "GT": "LT", "LE": "GE", "GE": "LE",
          "ULT": "UGT", "UGT": "ULT", "ULE": "UGE", "UGE": "ULE"}


def constant(exp):
    return exp["value"] if exp["kind"] == "CONST" else None


def is_binop(exp, op):
    return exp["kind"] == "BINOP" and exp["op"] == op


def is_frame_pointer(exp):
    return exp["kind"] == "TEMP" and exp["name"] == "FP"


def exponent(exp):
    """k, if exp is the constant 2 to the k and k is at least 1."""
    value = constant(exp) or 0
    return value.bit_length() - 1 if value > 1 and value & (value - 1) == 0 else None


def temporaries(body):
    pending = list(body)
    while pending:
        node = pending.pop()
        if node["kind"] == "TEMP" and node["name"] != "FP":
            yield node["name"]
        pending += [child for child in node.values() if isinstance(child, dict)] + node.get("args", [])


class Assembly:
    """The output, and the symbols of the fragments."""

    def __init__(self, document, target):
        self.target = target
        self.lines = []
        self.count = 0
        self.symbols = {fragment["label"]: self.symbol(fragment) for fragment in document["fragments"]}
        self.source = (document.get("source") or {}).get("name")

    def emit(self, *lines):
        self.lines += [line if line.endswith(":") else "\t" + line for line in lines]

    def fresh(self):
        self.count += 1
        return f".L{self.count}"

    def symbol(self, fragment):
        """A label can be any text, so one that no other file needs is numbered to keep it apart."""
        label = fragment["label"]
        if fragment["kind"] == "extern" or fragment.get("exported") or label == "sdt_main":
            name = re.sub(rb"[^\w.]", lambda byte: b"$%02x" % byte[0][0], label.encode()).decode()
            return name if re.match(r"[A-Za-z_]", name) and name != "_start" else "_$$" + name
        return "_" + re.sub(r"[^A-Za-z0-9]", "_", label) + self.fresh()

    def bytes(self, data):
        self.emit('.ascii "' + "".join(chr(b) if 32 <= b < 127 and b not in b'"\\' else f"\\{b:03o}" for b in data) + '"')

    def string(self, fragment):
        data = fragment["value"].encode("latin-1")
        self.emit(".section .rodata", ".balign 4", f".long {len(data)}", self.symbols[fragment["label"]] + ":")
        self.bytes(data)
        self.emit(".long 0")

    def variable(self, fragment):
        words = fragment.get("words") or []
        self.emit(".data" if words else ".bss", ".balign 4", self.symbols[fragment["label"]] + ":")
        self.emit(*(f".long {word}" for word in words), f".fill {fragment['size'] - WORD * len(words)}")

    def site(self, position):
        """Tells the runtime the position of the call that was just written."""
        if position and self.source is not None:
            back = self.fresh()
            self.emit(back + ":", '.pushsection sdt_sites, "a"', ".balign 4",
                      f".long {back}, .Lsource, {position[0]}, {position[1]}", ".popsection")

    def program(self, fragments):
        for fragment in fragments:
            if fragment["kind"] == "procedure":
                Procedure(self, fragment).write()
            elif fragment["kind"] == "string":
                self.string(fragment)
            elif fragment["kind"] == "global":
                self.variable(fragment)
        if "sdt_init" in self.symbols:
            self.emit('.section .init_array, "aw"', f".balign {self.target.slot}", f".dc.a {self.symbols['sdt_init']}")
        self.emit(".section .rodata", ".Lsource:")
        self.bytes((self.source or "").encode() + b"\0")
        self.emit('.section .note.GNU-stack, "", @progbits')
        return "\n".join(self.lines)


class Procedure:
    def __init__(self, assembly, fragment):
        self.assembly, self.emit, self.target = assembly, assembly.emit, assembly.target
        self.fragment = fragment
        self.tables = fragment.get("tables") or []
        defined = [stm for stm in fragment["body"] if stm["kind"] == "LABEL"] + self.tables
        self.labels = {node["label"]: assembly.fresh() for node in defined}
        self.in_frame = fragment.get("params_in") == "frame"
        uses = collections.Counter(temporaries(fragment["body"]))
        self.homes = {name: register for (name, _), register in zip(uses.most_common(), self.target.kept)}
        self.saved = [self.target.kept[register] for register in self.homes.values()]
        self.depth = self.target.slot * len(self.saved)  # the bytes in use below the base pointer
        self.depth += 8 + WORD * len(fragment["params"]) if self.in_frame else 0
        self.fp = -self.depth
        self.depth += fragment.get("frame") or 0
        self.homes.update({name: self.new_slot() for name in uses if name not in self.homes})
        self.spare = []  # slots that an operand has waited in, and that are free again
        self.outgoing = 0

    def new_slot(self):
        self.depth += WORD
        return f"{-self.depth}({self.target.bp})"

    def symbol(self, label):
        return self.labels.get(label) or self.assembly.symbols.get(label, label)

    def move(self, source, destination):
        if "(" in source and "(" in destination:
            self.emit(f"movl {source}, %eax")
            source = "%eax"
        self.emit(f"movl {source}, {destination}")

    # Expressions

    def simple(self, exp):
        """The operand for exp, if it takes no instruction."""
        if exp["kind"] == "CONST":
            return f"${exp['value']}"
        if exp["kind"] == "NAME":
            return "$" + self.symbol(exp["label"])
        return self.homes.get(exp["name"]) if exp["kind"] == "TEMP" else None

    def operand(self, exp):
        if self.simple(exp):
            return self.simple(exp)
        self.load(exp)
        return "%eax"

    def park(self, exp):
        """Computes exp into a slot, which the caller gives back to `spare`."""
        self.load(exp)
        slot = self.spare.pop() if self.spare else self.new_slot()
        self.emit(f"movl %eax, {slot}")
        return slot

    def pair(self, left, right):
        """Computes left into eax, and gives an operand for right."""
        if self.simple(right):
            self.load(left)
            return self.simple(right)
        slot = self.park(left)
        self.load(right)
        self.emit("movl %eax, %ecx", f"movl {slot}, %eax")
        self.spare.append(slot)
        return "%ecx"

    def address(self, exp):
        """A memory operand, which may use eax and ecx. Registers of 32 bits make the sum wrap."""
        offset = 0
        if is_binop(exp, "PLUS") and constant(exp["right"]) is not None:
            exp, offset = exp["left"], constant(exp["right"])
        elif is_binop(exp, "PLUS") and constant(exp["left"]) is not None:
            exp, offset = exp["right"], constant(exp["left"])
        elif is_binop(exp, "MINUS") and constant(exp["right"]) not in (None, -2**31):
            exp, offset = exp["left"], -constant(exp["right"])
        if is_frame_pointer(exp) and abs(offset) < 2**30:
            return f"{self.fp + offset}({self.target.bp})"
        if is_binop(exp, "PLUS") and is_binop(exp["right"], "MUL") and constant(exp["right"]["right"]) in (2, 4, 8):
            self.move(self.pair(exp["left"], exp["right"]["left"]), "%ecx")
            return f"{offset}(%eax,%ecx,{constant(exp['right']['right'])})"
        self.load(exp)
        return f"{offset}(%eax)"

    def load(self, exp):
        if self.simple(exp):
            self.emit(f"movl {self.simple(exp)}, %eax")
        elif is_frame_pointer(exp):
            self.emit(f"leal {self.fp}({self.target.bp}), %eax")
        elif exp["kind"] == "MEM":
            self.emit(f"movl {self.address(exp['address'])}, %eax")
        elif exp["kind"] == "CALL":
            self.call(exp)
        else:
            self.binop(exp["op"], exp["left"], exp["right"])

    def binop(self, op, left, right):
        if op in COMMUTATIVE and constant(left) is not None:
            left, right = right, left
        if op == "AND" and left["kind"] == "MEM" and constant(right) == 255:
            self.emit(f"movzbl {self.address(left['address'])}, %eax")
        elif op == "MUL" and exponent(right):
            self.load(left)
            self.emit(f"shll ${exponent(right)}, %eax")
        elif op == "DIV" and exponent(right):  # a shift rounds down, so a negative number gets a bias
            self.load(left)
            self.emit("cltd", f"andl ${constant(right) - 1}, %edx", "addl %edx, %eax", f"sarl ${exponent(right)}, %eax")
        elif op in SHIFTS and constant(right) is not None:
            self.load(left)
            self.emit(f"{SHIFTS[op]} ${constant(right) & 31}, %eax")
        elif op in ARITHMETIC:
            self.emit(f"{ARITHMETIC[op]} {self.pair(left, right)}, %eax")
        else:
            self.move(self.pair(left, right), "%ecx")
            self.emit(*([f"{SHIFTS[op]} %cl, %eax"] if op in SHIFTS else self.division(op)))

    def division(self, op):
        """eax by ecx. idiv would trap on the smallest integer and -1, so -1 is a case of its own."""
        usual, done = self.assembly.fresh(), self.assembly.fresh()
        return ["cmpl $-1, %ecx", f"jne {usual}", "negl %eax", "xorl %edx, %edx", f"jmp {done}",
                usual + ":", "cltd", "idivl %ecx", done + ":"] + (["movl %edx, %eax"] if op == "MOD" else [])

    def call(self, exp):
        """Everything is computed before the first register is filled, since computing uses ecx and edx."""
        parts = [exp["function"], *exp["args"]]
        operands = [self.simple(part) or self.park(part) for part in parts]
        function, *args = operands
        registers, slot = self.target.arguments, self.target.slot
        for n, argument in enumerate(args[len(registers):]):
            self.move(argument, f"{slot * n}({self.target.sp})")
            self.outgoing = max(self.outgoing, slot * (n + 1))
        for argument, register in zip(args, registers):
            self.move(argument, register)
        if exp["function"]["kind"] == "NAME":
            self.emit("call " + self.symbol(exp["function"]["label"]))
        else:
            self.emit(f"movl {function}, %eax", f"call *{self.target.ax}")
        self.assembly.site(exp.get("pos"))
        self.spare += [operand for operand, part in zip(operands, parts) if not self.simple(part)]

    # Statements

    def assign(self, name, src):
        home = self.homes[name]
        if src["kind"] == "BINOP" and src["op"] in ("PLUS", "MINUS") and self.simple(src["left"]) == home \
                and constant(src["right"]) is not None:
            self.emit(f"{ARITHMETIC[src['op']]} {self.simple(src['right'])}, {home}")
        else:
            self.move(self.operand(src), home)

    def store(self, address, src):
        if constant(src) is not None:
            self.emit(f"movl {self.simple(src)}, {self.address(address)}")
            return
        slot = self.park(src)
        place = self.address(address)
        self.emit(f"movl {slot}, %edx", f"movl %edx, {place}")
        self.spare.append(slot)

    def branch(self, op, left, right, true):
        """The false label comes next, so it needs no jump."""
        if constant(left) is not None:
            op, left, right = MIRROR[op], right, left
        if constant(right) == 0:
            self.load(left)
            self.emit("testl %eax, %eax")
        else:
            self.emit(f"cmpl {self.pair(left, right)}, %eax")
        self.emit(f"{JUMPS[op]} {self.labels[true]}")

    def statement(self, stm):
        kind = stm["kind"]
        if kind == "LABEL":
            self.emit(self.labels[stm["label"]] + ":")
        elif kind == "EXP":
            self.load(stm["exp"])
        elif kind == "MOVE" and stm["dst"]["kind"] == "TEMP":
            self.assign(stm["dst"]["name"], stm["src"])
        elif kind == "MOVE":
            self.store(stm["dst"]["address"], stm["src"])
        elif kind == "CJUMP":
            self.branch(stm["op"], stm["left"], stm["right"], stm["true"])
        elif stm["target"]["kind"] == "NAME":
            self.emit("jmp " + self.labels[stm["target"]["label"]])
        else:
            self.load(stm["target"])
            self.emit(f"jmp *{self.target.ax}")

    # The procedure around them

    def receive_params(self):
        registers, slot = self.target.arguments, self.target.slot
        for n, name in enumerate(self.fragment["params"]):
            source = registers[n] if n < len(registers) else f"{slot * (2 + n - len(registers))}({self.target.bp})"
            if self.in_frame:
                self.move(source, f"{self.fp + 8 + WORD * n}({self.target.bp})")
            elif name in self.homes:
                self.move(source, self.homes[name])

    def write(self):
        slot, suffix, _, bp, sp = self.target[:5]
        name, size = self.assembly.symbols[self.fragment["label"]], self.assembly.fresh()
        saves = [(register, f"{-slot * n}({bp})") for n, register in enumerate(self.saved, 1)]
        if name == "sdt_main" or self.fragment.get("exported"):
            self.emit(".globl " + name)
        self.emit(".text", name + ":", f"push{suffix} {bp}", f"mov{suffix} {sp}, {bp}", f"sub{suffix} ${size}, {sp}")
        self.emit(*(f"mov{suffix} {register}, {place}" for register, place in saves))
        self.receive_params()
        for stm in self.fragment["body"]:
            self.statement(stm)
        if "RV" in self.homes:
            self.move(self.homes["RV"], "%eax")
        self.emit(*(f"mov{suffix} {place}, {register}" for register, place in saves), "leave", "ret")
        # With the return address and the saved base pointer, the frame is a multiple of 16 bytes.
        needed = self.depth + self.outgoing
        self.emit(f".set {size}, {needed + -(needed + 2 * slot) % 16}")
        for table in self.tables:
            self.emit(".section .rodata", ".balign 4", self.labels[table["label"]] + ":")
            self.emit(*(".long " + self.labels[label] for label in table["targets"]))


def main():
    sys.setrecursionlimit(20000)
    document = json.loads(sys.stdin.buffer.read())
    print(Assembly(document, TARGETS[os.environ.get("SDT_TARGET") or "i386"]).program(document["fragments"]))


if __name__ == "__main__":
    main()
