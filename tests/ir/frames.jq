# Frame memory through a passed pointer, parameters in the frame, unaligned words, and names that
# a pass might choose for its own temporaries and labels.
include "ir";
document([
    {kind: "string", label: "L2", value: "a\u0000\u00ff"},
    procedure("swap"; ["t1", "t2"]; [
        MOVE("t3"; MEM("t1")), MOVE(MEM("t1"); MEM("t2")), MOVE(MEM("t2"); "t3")]),
    procedure("backward"; ["a", "b"]; [
        EXP(CALL("swap"; [PLUS("FP"; 8), PLUS("FP"; 12)])),
        MOVE("RV"; BINOP("MINUS"; MEM(PLUS("FP"; 8)); MEM(PLUS("FP"; 12))))]) + {params_in: "frame"},
    main([
        MOVE("t1"; 1000),
        MOVE(MEM(PLUS("FP"; -4)); 1), MOVE(MEM(BINOP("MINUS"; "FP"; 8)); 2),
        EXP(CALL("swap"; [PLUS("FP"; -4), PLUS(-8; "FP")])),
        CJUMP("EQ"; MEM(PLUS("FP"; -4)); 2; "L1"; "L3"),
        LABEL("L4"), print(MEM(PLUS("FP"; -5))),
        print(BINOP("AND"; MEM(PLUS(NAME("L2"); 2)); 255)), print(MEM(PLUS(NAME("L2"); -4))),
        JUMP("L3"),
        LABEL("L1"), print(PLUS(CALL("backward"; [3, 10]); "t1")),
        CJUMP("NE"; "t1"; 0; "L4"; "L1"),
        LABEL("L3")]) + {frame: 8}
])
