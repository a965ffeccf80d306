# Operands keep the value that they had when they were reached.
include "ir";
def g: MEM(NAME("g"));
document([
    global("g"; [1, 50]),
    procedure("bump"; []; [MOVE(g; PLUS(g; 1)), MOVE("RV"; g)]),
    procedure("digits"; ["a", "b", "c"];
        [MOVE("RV"; PLUS(BINOP("MUL"; "a"; 100); PLUS(BINOP("MUL"; "b"; 10); "c")))]),
    main([
        MOVE("x"; 1),
        print(PLUS("x"; ESEQ([MOVE("x"; 5)]; "x"))),
        print(PLUS(g; CALL("bump"; []))),
        print(PLUS(g; ESEQ([MOVE(g; 0)]; 1))),
        print(CALL("digits"; [CALL("bump"; []), g, CALL("digits"; [0, 0, CALL("bump"; [])])])),
        MOVE("p"; NAME("g")),
        MOVE(MEM("p"); ESEQ([MOVE("p"; PLUS("p"; 4))]; 7)),
        print(PLUS(g; MEM("p"))),
        MOVE(MEM(PLUS(NAME("g"); BINOP("AND"; g; 4))); CALL("bump"; [])),
        print(MEM("p")),
        CJUMP("EQ"; "x"; ESEQ([MOVE("x"; 6)]; "x"); "same"; "end"),
        LABEL("same"), print(-1),
        LABEL("end")])
])
