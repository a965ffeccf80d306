#!/usr/bin/env -S jq -cf
# Folds sums and differences of constants in an ir or canon document.

def wrap: (. + 6442450944) % 4294967296 - 2147483648;  # to 32 bits, signed

def fold:
  if .op == "PLUS" then {kind: "CONST", value: (.left.value + .right.value | wrap)}
  elif .op == "MINUS" then {kind: "CONST", value: (.left.value - .right.value | wrap)}
  else . end;

# walk visits the operands first, so 1 + 2 + 3 folds all the way.
walk(if type == "object" and .kind == "BINOP" and .left.kind == "CONST" and .right.kind == "CONST"
     then fold else . end)
