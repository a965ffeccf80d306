# Constructors for IR that a loop writes better than a hand, or that must be unsound.
# Each other .jq file here makes one document, and NAME.out is what it prints.
# A number stands for a CONST and a string for a TEMP.
def exp: if type == "number" then {kind: "CONST", value: .}
         elif type == "string" then {kind: "TEMP", name: .}
         else . end;

def NAME($l): {kind: "NAME", label: $l};
def BINOP($op; $a; $b): {kind: "BINOP", op: $op, left: ($a | exp), right: ($b | exp)};
def PLUS($a; $b): BINOP("PLUS"; $a; $b);
def MEM($a): {kind: "MEM", address: ($a | exp)};
def CALL_AT($f; $args): {kind: "CALL", function: ($f | exp), args: ($args | map(exp))};
def CALL($f; $args): CALL_AT(NAME($f); $args);

def MOVE($d; $s): {kind: "MOVE", dst: ($d | exp), src: ($s | exp)};
def EXP($e): {kind: "EXP", exp: ($e | exp)};
def JUMP_TO($e; $labels): {kind: "JUMP", target: ($e | exp), labels: $labels};
def JUMP($l): JUMP_TO(NAME($l); [$l]);
def CJUMP($op; $a; $b; $t; $f):
    {kind: "CJUMP", op: $op, left: ($a | exp), right: ($b | exp), "true": $t, "false": $f};
def LABEL($l): {kind: "LABEL", label: $l};
def SEQ($stms): {kind: "SEQ", stms: $stms};
def ESEQ($stms; $e): {kind: "ESEQ", stm: SEQ($stms), exp: ($e | exp)};

def print($e): EXP(CALL("sdt_print_int_line"; [$e]));

def procedure($l; $params; $body): {kind: "procedure", label: $l, params: $params, body: $body};
def main($body): procedure("sdt_main"; []; $body);
def global($l; $words): {kind: "global", label: $l, size: (4 * ($words | length)), words: $words};
def document($fragments): {format: "ir", version: 1, language: "tiger", fragments: $fragments};
