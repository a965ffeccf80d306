# Cells 100000 and up, addressed as (a - 4 * lowest) + 4 * i. The first sum lies outside the array,
# so it cannot stand in for `a` while the loop allocates.
include "ir";
def cell($i): MEM(PLUS(BINOP("MINUS"; "a"; BINOP("MUL"; "lowest"; 4)); BINOP("MUL"; $i; 4)));
document([
    main([
        MOVE("lowest"; CALL("sdt_string_to_int"; [CALL("sdt_int_to_string"; [100000]), 0])),
        MOVE("a"; CALL("sdt_new_int_array"; [5000, 7])),
        MOVE("i"; "lowest"), MOVE("sum"; 0),
        LABEL("round"),
        EXP(CALL("sdt_new_int_array"; [5000, 1000])),
        MOVE("sum"; PLUS("sum"; cell("i"))),
        MOVE("i"; PLUS("i"; 1)),
        CJUMP("LT"; "i"; 101000; "round"; "done"),
        LABEL("done"), print("sum")])
])
