# Jumps through a temporary and through a table, and a call through a temporary.
include "ir";
document([
    procedure("minus"; ["a", "b"]; [MOVE("RV"; BINOP("MINUS"; "a"; "b"))]),
    main([
        MOVE("i"; 0), MOVE("back"; NAME("next")),
        LABEL("loop"),
        JUMP_TO(MEM(PLUS(NAME("cases"); BINOP("MUL"; "i"; 4))); ["one", "two", "empty"]),
        LABEL("empty"), JUMP("next"),
        LABEL("two"), print(2), MOVE("back"; NAME("end")), JUMP("next"),
        LABEL("one"), print(1), JUMP_TO("back"; ["next", "end"]),
        LABEL("next"), MOVE("i"; PLUS("i"; 1)), JUMP("loop"),
        LABEL("end"),
        MOVE("f"; NAME("minus")),
        print(PLUS(100; CALL_AT("f"; [ESEQ([MOVE("f"; 0)]; 9), "i"])))])
    + {tables: [{kind: "table", label: "cases", targets: ["one", "empty", "two", "one"]}]}
])
