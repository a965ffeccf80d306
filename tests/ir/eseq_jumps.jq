# Jumps within an ESEQ, out of one, and out of a call's argument into the ESEQ around the call.
include "ir";
document([
    procedure("add"; ["a", "b"]; [MOVE("RV"; PLUS("a"; "b"))]),
    main([
        MOVE("n"; 0),
        print(PLUS("n"; ESEQ([LABEL("again"), MOVE("n"; PLUS("n"; 1)),
                              CJUMP("LT"; "n"; 4; "again"; "on"), LABEL("on")]; "n"))),
        MOVE("r"; 20),
        MOVE("r"; PLUS(1; ESEQ([JUMP("out")]; 2))),
        print(-1),
        LABEL("out"), print("r"),
        print(PLUS(300; ESEQ([print(CALL("add"; [7, ESEQ([JUMP("left")]; 8)])), LABEL("left")]; 1))),
        SEQ([]), EXP(ESEQ([SEQ([SEQ([print(5)])])]; 0))])
])
