# Each comparison of -1 with 1, of 1 with 1 and of 1 with -1, as three digits after a 9.
include "ir";
def ops: "EQ", "NE", "LT", "GT", "LE", "GE", "ULT", "ULE", "UGT", "UGE";
def digit($op; $a; $b; $weight): BINOP("MUL"; CALL($op; [$a, $b]); $weight);
document([
    (ops as $op | procedure($op; ["a", "b"]; [
        CJUMP($op; "a"; "b"; "yes"; "no"),
        LABEL("elsewhere"), MOVE("RV"; 7), JUMP("end"),
        LABEL("no"), MOVE("RV"; 0), JUMP("end"),
        LABEL("yes"), MOVE("RV"; 1),
        LABEL("end")])),
    main([ops as $op | print(PLUS(PLUS(9000; digit($op; -1; 1; 100));
                                  PLUS(digit($op; 1; 1; 10); digit($op; 1; -1; 1))))])
])
