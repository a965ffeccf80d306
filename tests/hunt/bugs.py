"""Ordinary students' bugs, planted in the passes of tests/passes, for measuring sdt-blame.

A model wrote them without sight of sdt's generator or its suite, nor, but for the allocator's, of its
passes. `plant(bug)` gives the text of the faulty pass, and prove_bugs.py shows that each bug is real.

    pass_name  translate, canon, x86 or tiger: the file in tests/passes; or allocate, in docs/examples
    language   what a program that shows it must be in; `tiger` stands for hand-made IR too
    target     any, i386 or x86-64
    old, new   the edit; `old` is in the file exactly once
    construct  what goes wrong
    pattern    re.search finds it in a report that names the construct, in source, IR, assembly or words
    witness    a source program in `language`, or the fragments of an ir document
    c_code     C that the witness is linked with, if it needs any
"""
import collections
import pathlib

PASSES = pathlib.Path(__file__).resolve().parent.parent / "passes"
EXAMPLES = PASSES.parent.parent / "docs" / "examples"
Bug = collections.namedtuple("Bug", "pass_name name language target old new construct pattern witness c_code")
BUGS = []


def bug(pass_name, name, *, old, new, construct, pattern, witness, language="tiger", target="any", c_code=None):
    BUGS.append(Bug(pass_name, name, language, target, old, new, construct, pattern, witness, c_code))


def right_pass(chosen):
    return (EXAMPLES if chosen.pass_name == "allocate" else PASSES) / f"{chosen.pass_name}.py"


def plant(chosen):
    text = right_pass(chosen).read_text()
    if text.count(chosen.old) != 1:
        raise ValueError(f"{chosen.name}: the old text is in {chosen.pass_name}.py {text.count(chosen.old)} times")
    return text.replace(chosen.old, chosen.new)


# IR for the witnesses. A number stands for a CONST and a string for a TEMP.

def tree(e):
    if isinstance(e, int):
        return {"kind": "CONST", "value": e}
    return {"kind": "TEMP", "name": e} if isinstance(e, str) else e


def NAME(label): return {"kind": "NAME", "label": label}
def BINOP(op, a, b): return {"kind": "BINOP", "op": op, "left": tree(a), "right": tree(b)}
def MEM(a): return {"kind": "MEM", "address": tree(a)}
def CALL(f, *args): return {"kind": "CALL", "function": tree(f), "args": [tree(a) for a in args]}
def ESEQ(stm, e): return {"kind": "ESEQ", "stm": stm, "exp": tree(e)}
def MOVE(dst, src): return {"kind": "MOVE", "dst": tree(dst), "src": tree(src)}
def EXP(e): return {"kind": "EXP", "exp": tree(e)}
def LABEL(label): return {"kind": "LABEL", "label": label}
def JUMP(target, *labels): return {"kind": "JUMP", "target": tree(target), "labels": list(labels)}
def CJUMP(op, a, b, t, f): return {"kind": "CJUMP", "op": op, "left": tree(a), "right": tree(b), "true": t, "false": f}
def show(e): return EXP(CALL(NAME("sdt_print_int_line"), e))
def main(*body, **more): return procedure("sdt_main", [], *body, **more)


def procedure(label, params, *body, **more):
    return {"kind": "procedure", "label": label, "params": params, "body": list(body), **more}


# translate.py

bug("translate", "for_increments_before_test",
    old='''CJUMP("LT", counter, limit, step, done),
                LABEL(step), MOVE(counter, BINOP("PLUS", counter, CONST(1))), JUMP(body), LABEL(done)]''',
    new='''MOVE(counter, BINOP("PLUS", counter, CONST(1))),
                CJUMP("LE", counter, limit, body, done), LABEL(done)]''',
    construct="a for loop whose upper bound is the largest integer wraps round and does not end",
    pattern=r"(?is)\bfor\s+\w+\s*:=.*2147483647|2147483647.*\bfor\s+\w+\s*:="
            r"|\b(for|loop|bound|limit)\b[^\n]{0,60}(largest|max(imum)?.?int)",
    witness="for i := 2147483646 to 2147483647 do if i < 0 then exit(3) else printi(i)")
bug("translate", "for_bound_evaluated_each_round",
    old='CJUMP("LT", counter, limit, step, done)', new='CJUMP("LT", counter, self.value(e["to"]), step, done)',
    construct="the upper bound of a for loop is evaluated again after each round",
    pattern=r"(?is)\bfor\s+\w+\s*:=[^\n]*?\bto\s+[-(\s]*[a-z]|\b(bounds?|limit)\b[^\n]{0,50}\b(once|again|each)\b",
    witness="let var n := 3 in for i := 1 to n do (printi(i); n := 2) end")
bug("translate", "empty_for_runs_once",
    old='                CJUMP("LE", counter, limit, body, done),\n', new="",
    construct="a for loop whose lower bound is above its upper bound runs its body once",
    pattern=r"(?i)\bfor\s+\w+\s*:=|empty (for|range|loop)|zero (times|rounds|iterations)",
    witness="for i := 1 to 0 do printi(i)")
bug("translate", "loop_exit_not_popped",
    old="        self.frame.loop_exits.pop()\n", new="",
    construct="a break that follows an inner loop goes to the end of the inner loop, not the outer one",
    pattern=r"\bbreak\b",
    witness="let var n := 0 in while n < 3 do (for j := 1 to 2 do (); n := n + 1; if n = 1 then break); printi(n) end")
bug("translate", "static_link_is_callers_frame",
    old="[self.frame_pointer(home), *args]", new='[TEMP("FP"), *args]',
    construct="a call of a sibling, of an outer function or of itself passes the caller's own frame as the static link",
    pattern=r"(?is)static.link|\bsibling|\bfunction\s+\w+\s*\(.*\bfunction\s+\w+\s*\("
            r"|\bfunction\s+(\w+)\s*\(.*\b\1\s*\(.*\b\1\s*\(",
    witness="let var x := 7 function f() = printi(x) function g(y: int) = f() in g(1) end")
bug("translate", "only_one_static_link_followed",
    old="while frame is not wanted:", new="if frame is not wanted:",
    construct="a variable or function two or more levels out is looked for only one level out",
    pattern=r"(?is)static.link|\b(two|three|several) levels|\bfunction\s+\w+\s*\(.*\blet\b.*\bfunction\s+\w+\s*\(",
    witness="let var x := 7 function f() = let function g() = printi(x) in g() end in f() end")
bug("translate", "escaping_parameter_not_stored",
    old="zip(places, params) if place is not param]", new="zip(places[:1], params) if place is not param]",
    construct="a parameter that an inner function uses is never copied to its slot in the frame",
    pattern=r"(?is)escap\w+ param|param\w+[^\n]{0,40}(escap|(inner|nested) function)"
            r"|\bfunction\s+\w+\s*\(\s*\w+\s*:.*\blet\b.*\bfunction\s+\w+\s*\(",
    witness="let function f(n: int) = let function g() = printi(n) in g() end in f(7) end")
bug("translate", "negative_index_unchecked",
    old='self.check("ULT", index, length', new='self.check("LT", index, length',
    construct="the bounds check is a signed comparison with the length, so a negative index passes",
    pattern=r"(?i)index -\d+ is outside|negative (index|subscript)|\w\[\s*-\s*\d",
    witness="let type t = array of int var a := t[3] of 0 in printi(a[-1]) end")
bug("translate", "nil_unchecked",
    old='        stms += self.check("NE", record, CONST(0), CALL("sdt_nil_error", [], e))\n', new="",
    construct="a field of nil is read or written without a check",
    pattern=r"(?i)\bnil\b|nil_error",
    witness="let type r = {a: int} var p: r := nil in printi(p.a) end")
bug("translate", "strings_ordered_by_address",
    old='''if step["operand"]["type"] == STRING:
            left''', new='''if step["operand"]["type"] == STRING and step["op"] in ("==", "!="):
            left''',
    construct="<, <=, > and >= on strings compare addresses",
    pattern=r'(?i)"\s*(<=?|>=?)(?!>)|(?<!<)(<=?|>=?)\s*("|chr\(|concat\()|string_compare'
            r"|strings?\b[^\n]{0,30}\b(order|compar)|\b(order|compar)\w*[^\n]{0,30}\bstrings",
    witness='printi("b" < "a")')
bug("translate", "logic_gives_0_or_1",
    old="MOVE(result, self.value(items[-1]))", new="MOVE(result, self.nonzero(self.value(items[-1])))",
    construct="the value of a & b or a | b is 1 where it should be that of b",
    pattern=r"[\w)]\s[&|]\s(?!sdt-|sed\b)[-\w(]",
    witness="printi(1 & 5)")
bug("translate", "record_size_in_words",
    old="[CONST(WORD * len(values))]", new="[CONST(len(values))]",
    construct="a record is allocated with a byte for each field, not a word",
    pattern=r"(?i)new_record|\w\s*\{\s*\w+\s*=|record[^\n]{0,30}\b(size|alloc|creat)",
    witness="let type r = {a: int, b: int, c: int, d: int, e: int, f: int} var p := r {a=1, b=2, c=3, d=4, e=5, f=6}\n"
            "    var q := r {a=7, b=7, c=7, d=7, e=7, f=7} in printi(p.e); printi(q.a) end")
bug("translate", "pointer_array_hidden_from_collector",
    old='"sdt_new_int_array" if self.types[e["type"]]["element"] == INT else "sdt_new_array"', new='"sdt_new_int_array"',
    construct="an array of records, arrays or strings comes from sdt_new_int_array, so the collector frees its cells' objects",
    pattern=r"(?i)new_int_array|collect(or|ion)|garbage|GC_STRESS|\barray of (?!int\b|length\b)\w",
    witness="let type r = {a: int} type t = array of r var cells := t[50] of nil var p: r := nil var sum := 0\n"
            "in for i := 0 to 49 do cells[i] := r {a = i}; for i := 1 to 3000000 do p := r {a = -1};\n"
            "   for i := 0 to 49 do sum := sum + cells[i].a; printi(sum) end")
bug("translate", "index_evaluated_before_array",
    old='[MOVE(array, self.value(e["array"])), MOVE(index, self.value(e["index"]))]',
    new='[MOVE(index, self.value(e["index"])), MOVE(array, self.value(e["array"]))]',
    construct="in a[i] the index is evaluated before the array",
    pattern=r"(?i)\[[^\]\n]*(:=|\w\()[^\n]*\]|(index|subscript)[^\n]{0,40}\b(before|after|order)\b"
            r"|\b(before|order)\b[^\n]{0,40}(index|subscript)",
    witness="let type t = array of int var a := t[1] of 1 var b := t[1] of 2 in printi(a[(a := b; 0)]) end")
bug("translate", "shadowed_variables_share_a_temporary",
    old='''TEMP(f"{variable['name']}_{variable['binding']}")''', new='''TEMP(f"{variable['name']}_")''',
    construct="a variable that hides another of the same name overwrites it",
    pattern=r"(?is)shadow|\bhid(?:es|den|ing)\b[^\n]{0,30}(?:variable|name|outer)|same name"
            r"|\b(?:var|for)\s+(\w+)\s*:.*\b(?:var|for)\s+\1\s*:|\bfunction\s+\w+\([^)]*?\b(\w+)\s*:.*\b(?:var|for)\s+\2\s*:",
    witness="let var x := 1 in let var x := 2 in printi(x) end; printi(x) end")
bug("translate", "functions_of_one_name_share_a_label",
    old='''f"F{e['binding']}.{e['name']}"''', new='''f"F.{e['name']}"''',
    construct="two functions of one name, in different scopes, get one label",
    pattern=r"(?is)\bfunction\s+(\w+)\s*\(.*\bfunction\s+\1\s*\(|functions?[^\n]{0,30}(same|one) name"
            r"|\bF\.\w+[^\n]{0,40}(twice|already|another)|(two|another|duplicate)[^\n]{0,40}\bF\.\w+",
    witness="let function f() = printi(1) in f(); let function f() = printi(2) in f() end end")
bug("translate", "new_evaluates_its_value_once", language="iota",
    old='return self.tabulate(self.value(e["size"]), self.value(e["value"]), e)',
    new='return CALL("sdt_new_array", [self.value(e["size"]), self.value(e["value"])], e)',
    construct="new T[n](e) evaluates e once, as Tiger's arrays do, and not for each cell",
    pattern=r"(?i)\bnew\s+(int|bool|string|array)\b[^\n]*\]\s*\(|each cell",
    witness="uses io.printi main(args: array[string]): int = (i: int; printi(new int[3](i = i + 1)[2]); 0)")
bug("translate", "s_and_is_bitwise", language="s",
    old="self.nonzero(left), self.nonzero(right))", new="left, right)",
    construct="S's && and || work on the bits of their operands",
    pattern=r"&&|\|\|",
    witness="{ print(1 && 2); }")
bug("translate", "rows_are_shared", language="iota9",
    old="rows = self.tabulate(size, rows, e)", new='rows = CALL("sdt_new_array", [size, rows], e)',
    construct="all the rows of m: int[h][w] are one array",
    pattern=r"(?i)\b(int|bool)\s*\[[^\]\n]+\]\s*\[|\brows?\b[^\n]{0,30}(own|shar|distinct)",
    witness="use io; use conv; main(args: int[][]) = { m: int[2][2]; m[0][0] = 5; println(unparseInt(m[1][0])); }")

# canon.py

# An operand, then an operator or a comma, then a bracket that opens with an assignment.
LATER_ASSIGNMENT = r"[\w\])]\s*(?:[-+*/,]|<[=>]?|>=?)\s*(?:\(|let\b)[^\n]*:="

bug("canon", "temporaries_always_commute",
    old='return exp["name"] not in changed', new="return True",
    construct="a TEMP is not saved before a later operand assigns it",
    pattern=r"(?s)TEMP (\w+),\s*ESEQ\(.*MOVE\(\s*TEMP \1\b|(?i:commut)|(?i:later operand)|" + LATER_ASSIGNMENT,
    witness="let var x := 1 in printi(x + (x := 5; x)) end")
bug("canon", "loads_commute",
    old='return exp["kind"] in ("CONST", "NAME")',
    new='return exp["kind"] in ("CONST", "NAME") or exp["kind"] == "MEM" and commutes(exp["address"], changed)',
    construct="a MEM whose address commutes is not saved before a later operand stores there or calls",
    pattern=r"(?s)MEM\([^\n]*\),\s*(ESEQ|CALL)\(|(?i:commut)|(?i:\b(load|read)\b[^\n]{0,40}\b(store|call)\b)"
            r"|\.\w+\s*[-+*/,=<>]+\s*(\([^\n]*:=|\w+\()",
    witness=[{"kind": "global", "label": "g", "size": 4, "words": [1]},
             main(show(BINOP("PLUS", MEM(NAME("g")), ESEQ(MOVE(MEM(NAME("g")), 5), 0))))])
bug("canon", "binop_commutes_if_its_left_does",
    old='return exp["kind"] in ("CONST", "NAME")',
    new='return exp["kind"] in ("CONST", "NAME") or exp["kind"] == "BINOP" and commutes(exp["left"], changed)',
    construct="the right side of a BINOP is overlooked in deciding whether it commutes with a later operand",
    pattern=r"(?s)BINOP\([^\n]*\),\s*(ESEQ|CALL)\(|(?i:commut)|(?i:later operand)|" + LATER_ASSIGNMENT,
    witness="let var x := 1 in printi(2 * x + (x := 5; 0)) end")
bug("canon", "only_the_next_operand_is_considered",
    old="changed |= assigned(stms)", new="changed = assigned(stms)",
    construct="an argument is not saved when one that is two or more places later assigns it",
    pattern=r"(?s)CALL\([^\n]*TEMP (\w+),[^\n]+,\s*ESEQ\(.*MOVE\(\s*TEMP \1\b|\w\([^\n]*,[^\n]*,[^\n]*:="
            r"|(?i:(later|third|last) argument)",
    witness="let var x := 1 function f(a: int, b: int, c: int) = printi(a) in f(x, 0, (x := 5; 0)) end")
bug("canon", "operands_effects_in_reverse",
    old="later = stms + later", new="later = later + stms",
    construct="the statements lifted out of operands and arguments run from right to left",
    pattern=r"(?i:left.to.right|order of (evaluation|operands|arguments)|evaluation.order)|" + LATER_ASSIGNMENT
            + r"|(ESEQ|CALL)\([^\n]*\),\s*(ESEQ|CALL)\(|[a-z]\w*\([^()\n]*\) ?([-+*/,<>]|[<>]=|<>) ?[a-z]\w*\(",
    witness="let function f(n: int): int = (printi(n); n) in printi(f(1) + f(2)) end")
bug("canon", "nested_call_not_lifted",
    old="return self.save(*self.call(exp))", new="return self.call(exp)",
    construct="a CALL inside another expression stays there",
    pattern=r"(?i)nested call|\bCALL\b[^\n]{0,60}(only|inside|within|operand)|(BINOP|CALL|CJUMP)\([^\n]*\bCALL\(",
    witness='printi(size("ab") + 1)')
bug("canon", "call_stored_straight_to_memory",
    old='''        stms, (address, value) = self.reorder([dst["address"], src])
''', new='''        if src["kind"] == "CALL":
            (first, address), (second, value) = self.save(*self.expression(dst["address"])), self.call(src)
            return first + second + [MOVE({**dst, "address": address}, value)]
        stms, (address, value) = self.reorder([dst["address"], src])
''',
    construct="MOVE(MEM, CALL) is left as it is, though only a TEMP may receive a call's result",
    pattern=r"(?i)MOVE\(\s*MEM\([^\n]*,\s*CALL\(|\bCALL\b[^\n]{0,60}(only|stored|memory)|(\]|\.\w+)\s*:=\s*\w+\(",
    witness='let type t = array of int var a := t[1] of 0 in a[0] := size(getchar()); printi(a[0]) end')
bug("canon", "store_address_not_saved",
    old='stms, (address, value) = self.reorder([dst["address"], src])',
    new='(first, address), (second, value) = self.expression(dst["address"]), self.expression(src)\n'
        "        stms = first + second",
    construct="the address of a store is computed after the effects of its value",
    pattern=r"(?is)MOVE\(\s*MEM\([^\n]*,\s*(ESEQ|CALL)\(|(\]|\.\w+)\s*:=\s*(\([^\n]*:=|\w+\()"
            r"|(address|place)[^\n]{0,40}before[^\n]{0,20}value",
    witness=[main(MOVE(MEM(BINOP("PLUS", "FP", -4)), 0), MOVE("p", BINOP("PLUS", "FP", -4)),
                  MOVE(MEM("p"), ESEQ(MOVE("p", BINOP("PLUS", "FP", -8)), 7)), show(MEM(BINOP("PLUS", "FP", -4))), frame=8)])
bug("canon", "nested_eseq_in_wrong_order",
    old="return first + second, value", new="return second + first, value",
    construct="in ESEQ(s, e) the statements lifted out of e run before s",
    pattern=r"(?s)ESEQ\(.*(ESEQ|CALL)\(|(?i:nested ESEQ)|(\w\(|:= |[-+*/,<>] )\([^\n]*;\s*(\w+\(|\(|if\b|\w+[.\[])",
    witness='let function f(): int = (print("b"); 1) in printi((print("a"); f())) end')
bug("canon", "unused_value_loses_its_effects",
    old='return stms if exp["kind"] in ("CONST", "TEMP")', new='return [] if exp["kind"] in ("CONST", "TEMP")',
    construct="EXP(ESEQ(s, e)) is dropped whole when e is a CONST or a TEMP",
    pattern=r"(?i)EXP\(\s*ESEQ|(unused|discarded|dropped) (value|result|expression)|value[^\n]{0,20}(unused|discarded|dropped)",
    witness=[main(EXP(ESEQ(show(1), 0)), show(2))])
bug("canon", "called_expression_not_saved",
    old='stms, (function, *args) = self.reorder([exp["function"], *exp["args"]])',
    new='function, (stms, args) = exp["function"], self.reorder(exp["args"])',
    construct="the function of an indirect CALL is neither linearised nor saved before the arguments' effects",
    pattern=r"(?i)CALL\(\s*(TEMP|ESEQ|MEM|CALL)|(indirect|computed) call|call through",
    witness=[procedure("one", ["a"], show(1)), procedure("two", ["a"], show(2)),
             main(MOVE("f", NAME("one")), EXP(CALL("f", ESEQ(MOVE("f", NAME("two")), 0))))])
bug("canon", "jump_target_not_linearised",
    old='stms, target = self.expression(stm["target"])', new='stms, target = [], stm["target"]',
    construct="an ESEQ or CALL in the target of a JUMP stays there",
    pattern=r"(?i)\bJUMP\(\s*(ESEQ|CALL|MEM|BINOP)|(computed|indirect) jump|jump'?s? target|\]\.target\b",
    witness=[main(JUMP(ESEQ(show(1), NAME("on")), "on"), LABEL("on"), show(2))])
bug("canon", "fresh_names_collide",
    old="if name not in self.taken:", new="if name:",
    construct="new temporaries and labels are numbered from 1, whatever names the input has",
    pattern=r"(?i)\b(fresh|new) (name|temp|label)|collid|collision|clash|\bL\d+\b[^\n]{0,30}(twice|already)"
            r"|MOVE\(TEMP t\d+, CONST|\bvar t\d+\b",
    witness=[main(MOVE("t1", 1), MOVE("t2", 2), MOVE("t3", 3),
                  show(BINOP("PLUS", CALL(NAME("sdt_not"), 5), BINOP("PLUS", "t1", BINOP("PLUS", "t2", "t3")))))])
bug("canon", "negation_of_lt_is_gt",
    old='"LT": "GE"', new='"LT": "GT"',
    construct="a CJUMP with LT that must be turned round becomes GT, which is wrong for equal operands",
    pattern=r"\bLT\b|[\w)\]] < (?![\w./-]*(?:/|\.json))[-\w(]|(?i:less.than)",
    witness=[main(MOVE("i", 2), LABEL("back"), MOVE("i", BINOP("MINUS", "i", 1)), show("i"),
                  CJUMP("LT", "i", 0, "out", "back"), LABEL("out"))])
bug("canon", "negation_of_uge_is_signed",
    old='"UGE": "ULT"', new='"UGE": "LT"',
    construct="a CJUMP with UGE that must be turned round becomes the signed LT",
    pattern=r"\bUGE\b|(?i:unsigned)",
    witness=[main(MOVE("i", 2), LABEL("back"), MOVE("i", BINOP("MINUS", "i", 1)), show("i"),
                  CJUMP("EQ", "i", -5, "out", "on"), LABEL("on"), CJUMP("UGE", "i", 10, "out", "back"), LABEL("out"))])
bug("canon", "no_new_false_label",
    old="return [CJUMP(op, left, right, true, bridge), LABEL(bridge), JUMP(false)]", new="return [jump, JUMP(false)]",
    construct="a CJUMP that neither of its labels follows gets a JUMP after it, but no new false label",
    pattern=r"(?i)CJUMP[^\n]{0,80}follow|false (label|side|branch)",
    witness=[main(MOVE("i", 0), LABEL("a"), CJUMP("GT", "i", 2, "out", "b"), LABEL("b"), MOVE("i", BINOP("PLUS", "i", 1)),
                  show("i"), CJUMP("EQ", "i", 1, "b", "a"), LABEL("out"))])
bug("canon", "computed_jump_dropped",
    old='target["kind"] == "NAME" and target["label"] == following', new='following in jump["labels"]',
    construct="a computed JUMP is dropped when one of the labels that it lists comes next",
    pattern=r"(?i)\bJUMP\(\s*(TEMP|MEM|BINOP|ESEQ)|(computed|indirect) jump|jump (table|through)",
    witness=[main(MOVE("to", NAME("b")), JUMP("to", "a", "b"), LABEL("a"), show(1), LABEL("b"), show(2))])

# x86.py

bug("x86", "dividend_not_sign_extended",
    old='"cltd", "idivl %ecx"', new='"xorl %edx, %edx", "idivl %ecx"',
    construct="edx is cleared before idiv, so a negative dividend gives a wrong result or a trap",
    pattern=r"(?i)\b(DIV|MOD|idivl?|cltd|cdq|division|dividend|divide[sd]?)\b|[\w)] [/%] [-\w(]",
    witness="let function f(a: int, b: int) = printi(a / b) in f(-7, 3) end")
bug("x86", "smallest_integer_by_minus_one_traps",
    old='["cmpl $-1, %ecx", f"jne {usual}",', new='[f"jmp {usual}",',
    construct="the smallest integer divided by -1 goes to idiv, which traps",
    pattern=r"(?is)\A(?=.*(214748364[78]|smallest int|INT_MIN|most negative))(?=.*(\b(DIV|MOD|idivl?|divi[sd]\w+)\b|[\w)] [/%] [-\w(]))",
    witness="let function f(a: int, b: int) = printi(a / b) in f(-2147483647 - 1, -1) end")
bug("x86", "division_by_power_of_two_rounds_down",
    old='''"cltd", f"andl ${constant(right) - 1}, %edx", "addl %edx, %eax", f"sarl''', new='f"sarl',
    construct="DIV by a constant power of two is a bare arithmetic shift, which rounds a negative number down",
    pattern=r"(?i)(/ |\bDIV\b[^\n]*CONST )(2|4|8|16|32|64|128|256|512|1024|4096|65536|1073741824)\b"
            r"|divi\w+[^\n]{0,40}power.of.(two|2)",
    witness="let function f(a: int) = printi(a / 2) in f(-7) end")
bug("x86", "even_constant_taken_for_power_of_two",
    old="value & (value - 1) == 0", new="value % 2 == 0",
    construct="MUL or DIV by any positive even constant becomes a shift",
    pattern=r"(?i)([*/] |\b(MUL|DIV)\b[^\n]*CONST )(6|\d+[02468])\b|\b(6|\d+[02468]) \* |(multipl|divi)\w+ by[^\n]{0,20}constant",
    witness="let function f(a: int) = printi(a * 6) in f(7) end")
bug("x86", "logical_shift_is_arithmetic",
    old='"RSHIFT": "shrl"', new='"RSHIFT": "sarl"',
    construct="RSHIFT copies the sign bit",
    pattern=r"\bRSHIFT\b|(?i:logical (right )?shift|unsigned (right )?shift)",
    witness=[main(MOVE("x", -8), show(BINOP("RSHIFT", "x", 1)))])
bug("x86", "constant_shift_count_not_masked",
    old="${constant(right) & 31}", new="${constant(right)}",
    construct="a constant shift count that does not fit in a byte is written as it is, and as refuses it",
    pattern=r"(?i)\b(LSHIFT|A?RSHIFT|sh[lr]l?|sarl?)\b|shift count",
    witness=[main(MOVE("x", 1), show(BINOP("LSHIFT", "x", 257)))])
bug("x86", "subtraction_commutes",
    old='COMMUTATIVE = ("PLUS", ', new='COMMUTATIVE = ("PLUS", "MINUS", ',
    construct="a constant minus something has its operands swapped, and so negation does nothing",
    pattern=r"(?i)MINUS,\s*CONST|\b\d+ - [\w(]|(\(|:= )-[\w(]|subtract|negation|unary minus",
    witness="let function f(a: int) = printi(10 - a) in f(3) end")
bug("x86", "swapped_comparison_is_negated",
    old='"LE": "GE", "GE": "LE"', new='"LE": "GT", "GE": "LT"',
    construct="<= or >= with a constant on the left is negated where it should be mirrored, which is wrong for equal operands",
    pattern=r"(?i)\b(LE|GE),\s*CONST|\b\d+\s*(<=|>=)|constant on the left",
    witness="let function f(a: int) = printi(3 <= a) in f(3) end")
bug("x86", "unsigned_comparison_is_signed",
    old='"ULT": "jb", "UGT": "ja", "ULE": "jbe", "UGE": "jae"', new='"ULT": "jl", "UGT": "jg", "ULE": "jle", "UGE": "jge"',
    construct="ULT, ULE, UGT and UGE use the signed jumps, so a negative index passes its check",
    pattern=r"\bU(LT|LE|GT|GE)\b|(?i:unsigned|index -\d+ is outside|negative (index|subscript))",
    witness="let type t = array of int var a := t[3] of 0 function f(i: int) = printi(a[i]) in f(-1) end")
bug("x86", "third_preserved_register_not_saved",
    old="enumerate(self.saved, 1)]", new="enumerate(self.saved[:2], 1)]",
    construct="only two of the callee-saved registers that a procedure uses are saved and restored",
    pattern=r"(?i)callee.saved?|(preserv|restor|clobber)\w*[^\n]{0,50}(register|\b(edi|r1[345]d?)\b)"
            r"|(register|\b(edi|r1[345]d?)\b)[^\n]{0,50}(preserv|restor|clobber|changed)|across (a )?calls?",
    witness=[procedure("f", ["a", "b", "c"], MOVE("a", BINOP("PLUS", "a", BINOP("PLUS", "b", "c"))), show("a")),
             main(MOVE("x", 1), MOVE("y", 2), MOVE("z", 3), EXP(CALL(NAME("f"), 10, 20, 30)), show("x"), show("y"), show("z"))])
bug("x86", "scratch_register_taken_for_preserved", target="x86-64",
    old='"%r15d": "%r15"', new='"%r11d": "%r11"',
    construct="a temporary is kept in r11 across calls, though the runtime's routines may overwrite it",
    pattern=r"(?i)caller.saved?|\br11d?\b|(preserv|clobber|overwr)\w*[^\n]{0,50}register"
            r"|register[^\n]{0,50}(preserv|clobber|overwr)|across (a )?calls?",
    witness=[main(*(MOVE(name, n) for n, name in enumerate("abcde")), show(9), EXP(CALL(NAME("sdt_flush"))),
                  *(show(name) for name in "abcde"))])
bug("x86", "stack_parameters_four_bytes_apart", target="x86-64",
    old="slot * (2 + n - len(registers))", new="2 * slot + WORD * (n - len(registers))",
    construct="parameters from the eighth on are read 4 bytes apart, though the caller puts them 8 apart",
    pattern=r"(?i)(function|procedure) [\w.]+\(([^,()]+,){6,}|(eight|nine|ten|\b[89]|\b1\d|many|stack)\w* (argument|parameter)"
            r"|(argument|parameter)s? on the stack",
    witness="let function f(a: int, b: int, c: int, d: int, e: int, g: int, h: int, i: int) = printi(i)\n"
            "in f(1, 2, 3, 4, 5, 6, 7, 8) end")
bug("x86", "one_slot_for_all_waiting_operands",
    old='''        self.load(right)
        self.emit("movl %eax, %ecx", f"movl {slot}, %eax")
        self.spare.append(slot)
''', new='''        self.spare.append(slot)
        self.load(right)
        self.emit("movl %eax, %ecx", f"movl {slot}, %eax")
''',
    construct="a left operand is overwritten while it waits for a right one that itself has a compound right operand",
    pattern=r"(?i)BINOP\([^\n]*BINOP\([^\n]*(BINOP|MEM)\(|[-+*/] \([^\n]*[-+*/] [^\n]*[-+*/] |[-+*] \w+ [*/] \("
            r"|(deep|nested)\w*[^\n]{0,20}(expression|operand|tree)|spill",
    witness="let function f(a: int, b: int, c: int) = printi(a - (b - c * c)) in f(100, 20, 3) end")
bug("x86", "outgoing_arguments_not_in_frame_size",
    old="needed = self.depth + self.outgoing", new="needed = self.depth",
    construct="the frame has no room for the arguments that go on the stack, so they overwrite the caller's own slots",
    pattern=r"(?i)outgoing|(argument|parameter)s? on the stack|stack (argument|parameter)|frame size|size of the frame"
            r"|\bCALL\(NAME [\w.]+(,[^,\n]+){3,}|\b[a-z]\w*\(([^,()\n]+,){3,}|callee.saved?",
    witness=[procedure("f", list("abcdefghij")),
             main(MOVE(MEM(BINOP("PLUS", "FP", -8)), 77), EXP(CALL(NAME("f"), *range(10))),
                  show(MEM(BINOP("PLUS", "FP", -8))), frame=16)])
bug("x86", "stack_not_aligned",
    old="needed + -(needed + 2 * slot) % 16", new="needed + -needed % slot",
    construct="the stack pointer at a call is not a multiple of 16",
    pattern=r"(?i)\b(mis|un)?align(ed|ment)\b|multiple of 16",
    witness=[{"kind": "extern", "label": "offset", "arity": 0}, procedure("f", [], show(CALL(NAME("offset"))), frame=12),
             main(show(CALL(NAME("offset"))), EXP(CALL(NAME("f"))), frame=4)],
    c_code="int offset(void) { return ((unsigned long)__builtin_frame_address(0) + 2 * sizeof(void *)) % 16; }")
bug("x86", "subtracted_offset_is_added",
    old='exp["left"], -constant(exp["right"])', new='exp["left"], constant(exp["right"])',
    construct="the tile for MEM(a - constant) adds the constant",
    pattern=r"(?i)MEM\(\s*BINOP\(\s*MINUS|address[^\n]{0,30}(minus|subtract)",
    witness=[{"kind": "global", "label": "g", "size": 12, "words": [1, 2, 3]},
             main(MOVE("p", BINOP("PLUS", NAME("g"), 4)), show(MEM(BINOP("MINUS", "p", 4))))])
bug("x86", "byte_load_extends_the_sign",
    old="movzbl", new="movsbl",
    construct="AND(MEM(a), 255) gives a negative number for a byte above 127",
    pattern=r"(?i)\bAND,[^\n]*CONST 255|movsbl|sign.exten|bytes?[^\n]{0,20}(above|over) 127",
    witness=[{"kind": "string", "label": "s", "value": "\xc8"}, main(show(BINOP("AND", MEM(NAME("s")), 255)))])
bug("x86", "octal_escape_not_padded",
    old="{b:03o}", new="{b:o}",
    construct="in a string, a control character, quote or backslash swallows a digit that follows it",
    pattern=r'(?i)"[^"\n]*(\\[nt"]|\\\d{3}|\\\^.)[0-7][^"\n]*"|\bescapes?\b[^\n]{0,40}(digit|string)|string[^\n]{0,40}\bescapes?\b|\boctal',
    witness=r'print("a\n1b")')
bug("x86", "strings_written_as_utf8",
    old='fragment["value"].encode("latin-1")', new='fragment["value"].encode()',
    construct="a byte above 127 in a string becomes two bytes",
    pattern=r'(?i)"[^"\n]*\\(12[89]|1[3-9]\d|2\d\d|x[89a-f]|u00[89a-f])|utf-?8|non-ascii|(above|over) 127|high bytes?',
    witness=r'print("\200")')

# tiger.py. The book defines all that these witnesses do.

bug("tiger", "comments_do_not_nest",
    old='depth += 1 if mark[0] == "/*" else -1', new='depth -= mark[0] == "*/"',
    construct="lexer: a comment ends at the first */",
    pattern=r"(?is)/\*((?!\*/).)*/\*|nested comment|comments? nest",
    witness='/* a /* b */ c */ print("x")')
bug("tiger", "decimal_escape_read_as_octal",
    old='value += chr(int(part["code"]))', new='value += chr(sum(int(d) * w for d, w in zip(part["code"], (64, 8, 1))))',
    construct=r"lexer: \ddd is read in base 8",
    pattern=r'(?i)"[^"\n]*\\\d{3}|\\ddd|decimal (escape|code)',
    witness=r'print("\065")')
bug("tiger", "operators_group_to_the_right",
    old="self.expression(PRECEDENCE[op] + 1)", new="self.expression(PRECEDENCE[op] + (op in COMPARISONS))",
    construct="parser: a - b - c is a - (b - c), and likewise for /",
    pattern=r"(?i)[\w)] - [\w.]+(\([^()\n]*\))? [-+] [\w(]|[\w)] [*/] \w+ [*/] [\w(]|associat|groups? to the left",
    witness="print(chr(70 - 3 - 2))")
bug("tiger", "and_is_as_loose_as_or",
    old='"|": 1, "&": 2', new='"|": 1, "&": 1',
    construct="parser: a | b & c is (a | b) & c",
    pattern=r"(?i)\|[^\n|]*[^&>]&(?!&)|precedence",
    witness='print(if 1 | 0 & 0 then "yes" else "no")')
bug("tiger", "for_variable_may_be_assigned",
    old='{name: ("counter", INT)}', new='{name: ("variable", INT)}',
    construct="checker: accepts an assignment to the variable of a for",
    pattern=r"(?is)\bfor\s+(\w+)\s*:=.*\bdo\b.*\b\1\s*:=|assign\w*[^\n]{0,40}(loop|for.?s?) (variable|counter|index)"
            r"|(loop|for) (variable|counter|index)[^\n]{0,40}assign",
    witness="for i := 1 to 2 do i := 5")
bug("tiger", "break_may_leave_a_function",
    old="self.inner(variables, False)", new="self.inner(variables, self.in_loop)",
    construct="checker: accepts a break in a function that is declared inside a loop",
    pattern=r"(?is)\bfunction\b.*\bbreak\b|\bbreak\b[^\n]{0,60}\bfunction\b",
    witness="while 0 do let function f() = break in f() end")
bug("tiger", "nil_refused_on_the_left",
    old="fits(a, b) or fits(b, a)", new="fits(b, a)",
    construct="checker: refuses nil = r, and an if whose first arm is nil and whose second is a record",
    pattern=r"(?i)\bnil\s*(=|<>)|then\s+nil\b|\bnil and \w+ do not agree|\bnil\b[^\n]{0,30}\b(left|arm|branch)",
    witness='let type r = {a: int} var p := if 0 then nil else r {a = 65} in print(chr(p.a)) end')
bug("tiger", "scope_is_dynamic",
    old="dict(zip(parameters, values)), home)", new="dict(zip(parameters, values)), self)",
    construct="evaluation: a function sees its caller's variables, not those around its declaration",
    pattern=r"(?is)(?:static|lexical|dynamic)\w* scop|shadow|same name|\b(?:var|for)\s+(\w+)\s*:.*(?:\b(?:var|for)\s+|[(,]\s*)\1\s*:"
            r"|\bfunction\s+(\w+)\s*\(.*\bfunction\s+\2\s*\(",
    witness='let var x := "a" function f() = print(x) in let var x := "b" in f() end end')
bug("tiger", "or_evaluates_both_sides",
    old="int(self.run(left) != 0 or self.run(right) != 0)", new="int((self.run(left) != 0) | (self.run(right) != 0))",
    construct="evaluation: the right side of | is evaluated even if the left is true",
    pattern=r"(?i)[\w)]\s\|\s(?!sdt-|sed\b)[-\w(]|short.circuit",
    witness='if 1 | (print("no"); 0) then print("yes")')
bug("tiger", "break_continues_a_while",
    old='''        try:
            while self.run(node[2]) != 0:
                self.run(node[3])
        except Break:
            pass
''', new='''        while self.run(node[2]) != 0:
            try:
                self.run(node[3])
            except Break:
                pass
''',
    construct="evaluation, a hang: break ends only the current round of a while",
    pattern=r"(?is)\bwhile\b.*\bbreak\b|\bbreak\b[^\n]{0,40}\bwhile\b",
    witness='(while 1 do break; print("out"))')
bug("tiger", "substring_takes_an_end",
    old="text[first:first + count]", new="text[first:count]",
    construct="library: the third argument of substring is taken for an end, not a count",
    pattern=r"\bsubstring\b",
    witness='print(substring("abcdef", 2, 3))')
bug("tiger", "ord_of_empty_string_crashes",
    old="ord(text[0]) if text else -1", new="ord(text[0])",
    construct='library, a crash: ord("") ends in an uncaught exception',
    pattern=r'(?i)\bord\(\s*(""|getchar\(|[a-z]\w*\s*\))|\bord\b[^\n]{0,30}empty',
    witness='print(chr(66 + ord("")))')

# allocate.py. A report must name the instruction that reads the wrong value, and the one that caused it.

def proof(reason, cause=""):
    return rf"should hold \S+, but [^\n]*({reason})[^\n]*\n  here: .*\n  was: .*\n  there: .*({cause})"


LOST = proof("overwrote|destroyed")
CROWDED = """let function id(n: int): int = n
    function mix(a: int, b: int, c: int): int =
        let var d := a + b var e := b * c var f := c - a var g := d * e var h := e + f var i := f * g var j := g - h
            var k := h * i var l := i + j var m := j * k var n := k - l var o := l * m var p := m + n var q := a
        in for r := 1 to 3 do (q := q + id(r) * a; a := a + 1; b := b + q; c := c * 3; d := d - c; p := p + d;
                               if q > 20 then e := e + b else f := f + 1000 / r);
           q + a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p
        end
in printi(mix(2, 3, 5)) end"""
COPIED = "let function f(a: int): int = let var b := a in a := a + 1; a * 10 + b end in printi(f(4)) end"

bug("allocate", "value_lives_across_a_call",
    old='ins.get("destroys", [])', new='[] if "call" in ins.get("code", "") else ins.get("destroys", [])',
    construct="a value stays in a register that a call destroys",
    pattern=proof("destroyed", "call"),
    witness="let function f(a: int) = (printi(1); printi(a)) in f(7) end")
bug("allocate", "only_calls_destroy",
    old='ins.get("destroys", [])', new='ins.get("destroys", []) if "call" in ins.get("code", "") else []',
    construct="a value stays in a register that a division or a shift destroys",
    pattern=proof("destroyed", "div|mod|mul_high|shl|shr|sar"),
    witness="let function f(a: int, b: int, c: int): int = a / b + a + b + c in printi(f(70, 8, 900)) end")
bug("allocate", "liveness_not_iterated",
    old="            changed |= live != live_in[n]\n", new="",
    construct="a value that is next read in a later round of a loop is taken for dead",
    pattern=LOST,
    witness="let function f(a: int) = for i := 1 to 3 do (printi(a); printi(i * i + i)) in f(7) end")
bug("allocate", "branch_has_one_successor",
    old='for label in ins["jumps"]]', new='for label in ins["jumps"][:1]]',
    construct="a value that only the second target of a branch reads is taken for dead",
    pattern=LOST, witness=CROWDED)
bug("allocate", "defs_kill_after_uses",
    old='(live_out[n] - set(ins["defs"])) | (set(ins["uses"]) - slots)',
    new='(live_out[n] | set(ins["uses"])) - slots - set(ins["defs"])',
    construct="a value is taken for dead before an instruction that reads and writes it",
    pattern=LOST,
    witness="let function f(a: int) = (if a < 8 then (printi(1); a := a + 1); printi(a)) in f(5) end")
bug("allocate", "dead_value_does_not_interfere",
    old="for value in defs:", new="for value in defs & live:",
    construct="a result that nothing reads is written over a live value",
    pattern=proof("overwrote"),
    witness="let function f(a: int): int = let var b := 1 in b := a * 3; b end in printi(f(7)) end")
bug("allocate", "result_does_not_interfere_with_operands",
    old=' if ins["kind"] == "MOVE" else set()', new="",
    construct="every instruction has the exemption of a move, so a result overwrites an operand that is still live",
    pattern=proof("overwrote"),
    witness="let function f(a: int): int = a * a + a in printi(f(7)) end")
bug("allocate", "parameters_do_not_interfere", target="x86-64",
    old="(live | defs) - copied", new="live - defs - copied",
    construct="the values that one instruction defines share a register",
    pattern=proof("overwrote", "entry"),
    witness="let function f(a: int, b: int): int = a - b in printi(f(70, 8)) end")
bug("allocate", "coalesces_values_that_interfere",
    old=" and b not in graph[a]", new="",
    construct="the ends of a move are merged although one changes while the other is live",
    pattern=proof("overwrote"), witness=COPIED)
bug("allocate", "merged_node_loses_edges",
    old="""                    graph[a].add(other)
                    if other in graph:
                        graph[other].remove(b)
                        graph[other].add(a)
""", new="""                    if other in graph:
                        graph[other].remove(b)
""",
    construct="a coalesced node has the neighbours of only one of its values",
    pattern=LOST, witness=CROWDED)
bug("allocate", "never_spills",
    old="        if free:\n            colour[value] = free[0]", new="        colour[value] = (free or registers)[0]",
    construct="a node for which no colour is left gets the first",
    pattern=LOST, witness=CROWDED)
bug("allocate", "spills_share_a_slot",
    old="{value: node[value] for value in node if", new='{value: f"slot{len(slots)}" for value in node if',
    construct="all the values that one round spills get the same slot",
    pattern=proof("overwrote", "slot|entry"), witness=CROWDED)
bug("allocate", "update_is_not_stored",
    old='if v in ins["defs"] and', new='if v in ins["defs"] and v not in ins["uses"] and',
    construct="a spilled value that an instruction reads and writes is fetched, but not stored",
    pattern=proof("has an older one"), witness=CROWDED)
bug("allocate", "update_is_not_fetched", target="i386",
    old='for v in new if v in ins["uses"]]', new='for v in new if v not in ins["defs"]]',
    construct="a spilled value that an instruction reads and writes is stored, but not fetched",
    pattern=r"should hold \S+, but that is in .*\n  here: ",
    witness="let function f(a: int, b: int, c: int, d: int, e: int): int ="
            " (a := a + 1; printi(0); a + b * b * b + c * c * c + d * d * d + e * e * e) in printi(f(1, 2, 3, 4, 5)) end")
bug("allocate", "every_move_is_removed",
    old=' or ins["defs"] != ins["uses"]]', new=' or {*ins["defs"], *ins["uses"]} & slots]',
    construct="a move between two registers is removed as if it had been coalesced",
    pattern=r"should hold \S+, but (that is in |nothing put it there|[^\n]*is missing).*\n  here: ", witness=COPIED)
