# Procedures, globals, strings and code labels under names that an assembler could misread.
# It prints 0, 1, 2 and so on, twice each.
include "ir";
["eax", "%eax", "rip", "_start", "main", ".text", ".L1_1", ".Lsource_name", ".", "1", "1f", "$5",
 "a b", "a$20b", "_$$1", "a+b", "a@PLT", "a\"b", "a\\", "x\n\tud2", "x; ud2", "x # y", "x /* y",
 "é", "mod", "_GLOBAL_OFFSET_TABLE_", "__start_sdt_sites", "__init_array_end"] as $labels
| document(
    [$labels | to_entries[] | .key as $n | .value as $l
     | global($l + "'"; [$n]),
       {kind: "string", label: ($l + "''"), value: "\"\\\n"},
       procedure($l; [$l]; [
           JUMP($l + " "), LABEL($l + " "),
           MOVE("RV"; BINOP("MUL"; $l; BINOP("MINUS"; MEM(PLUS(NAME($l + "''"); -4)); 2)))
       ]) + {name: $l}]
    + [main([$labels | to_entries[] | print(CALL(.value; [.key])), print(MEM(NAME(.value + "'")))])])
