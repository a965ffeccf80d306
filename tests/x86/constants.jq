# Multiplies and divides by many constants, and prints each result that differs from that of the
# same operation on a variable; then the number of operands tried.
include "ir";
([range(1; 34), 100, 125, 255, 641, 1000, 1000003, 715827883, 1073741825, 2147483647,
  pow(2; range(6; 31))] | . + map(-.) + [-2147483648]) as $constants
| ([0, 1, 2, 6, 7, 99, 1000002, 1000003, 1431655765, 1431655766, 2147483645, 2147483646, 2147483647]
   | . + map(-1 - .)) as $operands
| document([
    global("operands"; $operands), global("constants"; $constants),
    main([
        MOVE("i"; 0), LABEL("next"),
        MOVE("x"; MEM(PLUS(NAME("operands"); BINOP("MUL"; "i"; 4)))),
        ($constants | to_entries[] | ("MUL", "DIV", "MOD") as $op | "\($op) \(.value)" as $l
         | CJUMP("EQ"; BINOP($op; "x"; .value); BINOP($op; "x"; MEM(PLUS(NAME("constants"); 4 * .key)));
                 $l; "wrong \($l)"),
           LABEL("wrong \($l)"), print("x"), print(.value), LABEL($l)),
        MOVE("i"; PLUS("i"; 1)),
        CJUMP("LT"; "i"; $operands | length; "next"; "done"), LABEL("done"), print("i")])
])
