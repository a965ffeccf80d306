# A load far above the frame, which only a branch keeps from faulting: no conditional move for it.
include "ir";
document([
    procedure("peek"; ["is_near"]; [
        MOVE("RV"; 3), CJUMP("EQ"; "is_near"; 0; "done"; "load"),
        LABEL("load"), MOVE("RV"; MEM(PLUS("FP"; 16777216))),
        LABEL("done")]),
    main([print(CALL("peek"; [0]))])
])
