# A store in a loop, which only a branch keeps from a string. That the word was read before the loop
# does not make it writable.
include "ir";
document([
    {kind: "string", label: "text", value: "abcd"},
    global("word"; [5]),
    procedure("count"; ["p", "is_writable"]; [
        MOVE("RV"; MEM("p")), MOVE("i"; 0),
        LABEL("round"), CJUMP("EQ"; "is_writable"; 0; "next"; "store"),
        LABEL("store"), MOVE(MEM("p"); PLUS(MEM("p"); "i")),
        LABEL("next"), MOVE("i"; PLUS("i"; 1)), CJUMP("LT"; "i"; 100; "round"; "done"),
        LABEL("done")]),
    main([
        MOVE("one"; CALL("sdt_string_to_int"; [NAME("text"), 1])),
        print(CALL("count"; [NAME("text"), PLUS("one"; -1)])),
        print(CALL("count"; [NAME("word"), "one"])), print(MEM(NAME("word")))])
])
