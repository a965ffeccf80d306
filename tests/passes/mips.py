#!/usr/bin/python3
"""The smallest back end for MIPS: reads the canon document of a Tiger program and writes assembly for spim.

    sdtc -O0 --pass x86=tests/passes/mips.py queens.tig -o queens.s && spim -file queens.s

An expression is computed in $v0 while its left operand waits on the stack. Arguments go on the
stack, from FP + 8, and temporaries lie below the IR's frame. The routines come with the program:
memory is never freed, and a run-time error has status 120 but no cause or position. A large
program needs more room than spim's default: see its -stext, -sdata, -ldata and -lstack.
"""
import json
import sys

INSTRUCTIONS = {"PLUS": "addu", "MINUS": "subu", "MUL": "mul", "AND": "and", "OR": "or", "XOR": "xor",
                "LSHIFT": "sllv", "RSHIFT": "srlv", "ARSHIFT": "srav"}
BRANCH_UNLESS = {"EQ": "bne", "NE": "beq", "LT": "bge", "GE": "blt", "GT": "ble", "LE": "bgt",
                 "ULT": "bgeu", "UGE": "bltu", "UGT": "bleu", "ULE": "bgtu"}

# Each routine starts with its arguments in $a0, $a1 and $a2, and returns when it reaches its end.
ROUTINES = {
    "print": "move $a1, $a0; lw $a2, -4($a0); li $a0, 1; li $v0, 15; syscall",
    "print_int": "li $v0, 1; syscall",
    "print_byte": "move $a1, $sp; li $a0, 1; li $a2, 1; li $v0, 15; syscall",
    "flush": "nop",
    "read_byte": """li $a0, 0; addiu $a1, $sp, -4; li $a2, 1; li $v0, 14; syscall
        move $t0, $v0; li $v0, -1; blez $t0, return; lbu $v0, -4($sp)""",
    "read_char": """li $t0, 1; jal new_string; move $t1, $v0
        li $a0, 0; move $a1, $t1; li $a2, 1; li $v0, 14; syscall; bltz $v0, fail; sw $v0, -4($t1); move $v0, $t1""",
    "ord": "li $v0, -1; lw $t0, -4($a0); beqz $t0, return; lbu $v0, 0($a0)",
    "chr": "bgtu $a0, 255, fail; li $t0, 1; jal new_string; sb $a0, 0($v0)",
    "size": "lw $v0, -4($a0)",
    "substring": """lw $t0, -4($a0); bgtu $a1, $t0, fail; subu $t0, $t0, $a1; bgtu $a2, $t0, fail
        move $t0, $a2; jal new_string; move $t2, $v0; addu $t1, $a0, $a1; jal copy""",
    "concat": """lw $t3, -4($a0); lw $t4, -4($a1); addu $t0, $t3, $t4; jal new_string; move $t2, $v0
        move $t0, $t3; move $t1, $a0; jal copy; move $t0, $t4; move $t1, $a1; jal copy""",
    "not": "sltiu $v0, $a0, 1",
    "exit": "li $v0, 17; syscall",
    "string_compare": "jal compare",
    "string_equal": "jal compare; sltiu $v0, $v0, 1",
    "new_record": "addiu $a0, $a0, 4; li $v0, 9; syscall",
    "new_array": """bgtu $a0, 0x10000000, fail; sll $t0, $a0, 2; jal new_string; sw $a0, -4($v0)
        fill:; beqz $t0, return; addiu $t0, $t0, -4; addu $t1, $v0, $t0; sw $a1, 0($t1); j fill""",
    "index_error": "j fail",
}
SYNONYMS = {"append": "concat", "new_mixed_record": "new_record", "new_int_array": "new_array",
            **{cause + "_error": "index_error" for cause in ("nil", "division", "size", "stack")}}
SUPPORT = """
    .data; message:; .ascii "runtime error\\n"; .text
    .globl main; main:; jal sdt_main; li $v0, 10; syscall
    return:; jr $t9
    fail:; li $a0, 2; la $a1, message; li $a2, 14; li $v0, 15; syscall; li $a0, 120; li $v0, 17; syscall
    # $v0 = a string of $t0 zero bytes
    new_string:; move $t8, $a0; addiu $a0, $t0, 11; srl $a0, $a0, 2; sll $a0, $a0, 2; li $v0, 9; syscall
        sw $t0, 0($v0); addiu $v0, $v0, 4; move $a0, $t8; leave:; jr $ra
    # copies $t0 bytes from $t1 to $t2, and advances both
    copy:; beqz $t0, leave; lbu $t8, 0($t1); sb $t8, 0($t2)
        addiu $t0, $t0, -1; addiu $t1, $t1, 1; addiu $t2, $t2, 1; j copy
    # $v0 = -1, 0 or 1, as the string $a0 is to $a1
    compare:; lw $t0, -4($a0); lw $t1, -4($a1)
    next:; beqz $t0, order; beqz $t1, order; lbu $t2, 0($a0); lbu $t3, 0($a1); bne $t2, $t3, differ
        addiu $a0, $a0, 1; addiu $a1, $a1, 1; addiu $t0, $t0, -1; addiu $t1, $t1, -1; j next
    differ:; move $t0, $t2; move $t1, $t3
    order:; slt $v0, $t1, $t0; slt $t0, $t0, $t1; subu $v0, $v0, $t0; jr $ra
    # $v0 and $v1 = the quotient and remainder of $t0 by $v0, where div leaves -1 undefined
    divide:; beqz $v0, fail; beq $v0, -1, negate; div $t0, $v0; mflo $v0; mfhi $v1; jr $ra
    negate:; subu $v0, $zero, $t0; li $v1, 0; jr $ra
"""
PUSH = "addiu $sp, $sp, -4; sw $v0, 0($sp)"
POP = "lw $t0, 0($sp); addiu $sp, $sp, 4"


def emit(code):
    for line in filter(None, (part.strip() for part in code.replace(";", "\n").splitlines())):
        print(line if line.endswith(":") else "\t" + line)


def refuse(label):
    print(f"mips.py: there is no {label} for MIPS", file=sys.stderr)
    sys.exit(2)


class Procedure:
    def __init__(self, fragment, symbols):
        self.fragment, self.name = fragment, symbols[fragment["label"]]
        self.tables = fragment.get("tables") or []
        defined = [stm for stm in fragment["body"] if stm["kind"] == "LABEL"] + self.tables
        self.symbols = {**symbols, **{node["label"]: f"{self.name}_{n}" for n, node in enumerate(defined)}}
        params = [] if fragment.get("params_in") == "frame" else fragment["params"]
        self.offsets = {name: 8 + 4 * n for n, name in enumerate(params)}
        self.size = fragment.get("frame") or 0

    def home(self, name):
        """The operand for a temporary. An instruction has room for an offset of 16 bits."""
        if name not in self.offsets:
            self.size += 4
            self.offsets[name] = -self.size
        if abs(self.offsets[name]) < 2**15:
            return f"{self.offsets[name]}($fp)"
        emit(f"li $t1, {self.offsets[name]}; addu $t1, $t1, $fp")
        return "0($t1)"

    def pair(self, left, right):
        """Computes left into $t0 and right into $v0."""
        self.load(left)
        emit(PUSH)
        self.load(right)
        emit(POP)

    def load(self, exp):
        kind = exp["kind"]
        if kind == "CONST":
            emit(f"li $v0, {exp['value']}")
        elif kind == "NAME":
            emit(f"la $v0, {self.symbols.get(exp['label']) or refuse(exp['label'])}")
        elif kind == "TEMP":
            emit("move $v0, $fp" if exp["name"] == "FP" else f"lw $v0, {self.home(exp['name'])}")
        elif kind == "MEM":  # the address need not be aligned
            self.load(exp["address"])
            emit("move $t0, $v0; ulw $v0, 0($t0)")
        elif kind == "CALL":
            self.call(exp)
        else:
            self.pair(exp["left"], exp["right"])
            divisions = {"DIV": "jal divide", "MOD": "jal divide; move $v0, $v1"}
            emit(divisions.get(exp["op"]) or f"{INSTRUCTIONS[exp['op']]} $v0, $t0, $v0")

    def call(self, exp):
        """The operands have no effects in canon, so the last can be computed first."""
        for argument in reversed(exp["args"]):
            self.load(argument)
            emit(PUSH)
        self.load(exp["function"])
        emit(f"jalr $v0; li $t0, {4 * len(exp['args'])}; addu $sp, $sp, $t0")

    def statement(self, stm):
        kind = stm["kind"]
        if kind == "LABEL":
            emit(self.symbols[stm["label"]] + ":")
        elif kind == "EXP":
            self.load(stm["exp"])
        elif kind == "JUMP":
            self.load(stm["target"])
            emit("jr $v0")
        elif kind == "CJUMP":  # a branch cannot go far, but the false label comes next
            self.pair(stm["left"], stm["right"])
            emit(f"{BRANCH_UNLESS[stm['op']]} $t0, $v0, {self.symbols[stm['false']]}; j {self.symbols[stm['true']]}")
        elif stm["dst"]["kind"] == "TEMP":
            self.load(stm["src"])
            emit(f"sw $v0, {self.home(stm['dst']['name'])}")
        else:
            self.pair(stm["dst"]["address"], stm["src"])
            emit("usw $v0, 0($t0)")

    def write(self):
        """The entry comes last, when the size of the frame is known."""
        emit(f".text; {self.name}_body:")
        for stm in self.fragment["body"]:
            self.statement(stm)
        emit(f"lw $v0, {self.home('RV')}; addiu $sp, $fp, 8; lw $ra, 4($fp); lw $fp, 0($fp); jr $ra")
        emit(f"{self.name}:; addiu $sp, $sp, -8; sw $ra, 4($sp); sw $fp, 0($sp); move $fp, $sp")
        emit(f"li $t0, {self.size}; subu $sp, $sp, $t0; j {self.name}_body")
        for table in self.tables:
            data(self.symbols[table["label"]], ".word", [self.symbols[label] for label in table["targets"]])


def data(symbol, directive, items, zeros=0, length=0):
    emit(f".data; .align 2; .word {length}; {symbol}:")
    emit(";".join(f"{directive} {item}" for item in items) + f"; .space {zeros}")


def main():
    sys.setrecursionlimit(20000)
    fragments = json.loads(sys.stdin.buffer.read())["fragments"]
    symbols = {"sdt_" + name: "sdt_" + SYNONYMS.get(name, name) for name in [*ROUTINES, *SYNONYMS]}
    symbols.update({f["label"]: "sdt_main" if f["label"] == "sdt_main" else f"F{n}" for n, f in enumerate(fragments)})
    emit(SUPPORT if "sdt_main" in symbols else refuse("linking with C"))
    for name, code in ROUTINES.items():
        emit(f"sdt_{name}:; move $t9, $ra; lw $a0, 0($sp); lw $a1, 4($sp); lw $a2, 8($sp); {code}; jr $t9")
    for fragment in fragments:
        kind, symbol = fragment["kind"], symbols[fragment["label"]]
        if kind == "procedure":
            Procedure(fragment, symbols).write()
        elif kind == "string":
            data(symbol, ".byte", fragment["value"].encode("latin-1"), 4, len(fragment["value"]))
        elif kind == "global":
            words = fragment.get("words") or []
            data(symbol, ".word", words, fragment["size"] - 4 * len(words))
        else:
            refuse("C function " + fragment["label"])


if __name__ == "__main__":
    main()
