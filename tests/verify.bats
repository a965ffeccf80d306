#!/usr/bin/env bats
# The invariants of ir, canon and place. Those of the syntax trees are tested with the checker.

load helper
load ir/helper

# faulty PATH WORDS: doc.json has a fault at PATH, which jq can follow.
faulty() {
    run -1 sdt-verify doc.json
    [[ $output == "sdt-verify: doc.json: $1: "*"$2"* ]] || { echo "$output" && false; }
    jq "$1" doc.json >found
}

# faulty_ir FRAGMENTS PATH WORDS: sdt-canon refuses it with the same message.
faulty_ir() {
    ir "$1" >doc.json
    faulty "$2" "$3"
    local message=${output//sdt-verify:/sdt-canon:}
    run --separate-stderr -2 sdt-canon doc.json
    # shellcheck disable=SC2154 # set by run
    [ "$stderr" = "$message" ]
}

faulty_canon() {
    ir "$1" | jq '.format = "canon"' >doc.json
    faulty "$2" "$3"
    run -2 sdt-x86 doc.json
    run -2 sdt-opt doc.json
}

@test "labels are defined once, and jumps go to them" {
    faulty_ir 'main([LABEL("a"), EXP(ESEQ([LABEL("a")]; 0))])' \
        '.fragments[0].body[1].exp.stm.stms[0]' 'the label a is defined twice'
    faulty_ir 'main([]), main([])' '.fragments[1].label' 'defined twice'
    faulty_ir 'main([JUMP("a")]), procedure("f"; []; [LABEL("a")])' \
        '.fragments[0].body[0].labels[0]' 'no LABEL a in this procedure'
    faulty_ir 'main([LABEL("a"), CJUMP("EQ"; 0; 0; "a"; "b")])' '.fragments[0].body[1].false' 'no LABEL b'
    faulty_ir 'main([LABEL("a"), LABEL("b"), JUMP_TO(NAME("a"); ["b"])])' \
        '.fragments[0].body[2].labels' 'lacks a'
    faulty_ir 'main([JUMP_TO(0; [])])' '.fragments[0].body[0].labels' 'lists none'
    faulty_ir 'main([]) + {tables: [{kind: "table", label: "t", targets: ["t"]}]}' \
        '.fragments[0].tables[0].targets[0]' 'no LABEL t'
    faulty_ir 'procedure("sdt_print"; ["s"]; [])' '.fragments[0].label' 'reserved'
}

@test "names exist, and calls have the right number of arguments" {
    faulty_ir 'main([EXP(NAME("g"))])' '.fragments[0].body[0].exp' 'nothing is called g'
    faulty_ir 'main([EXP(CALL("f"; [1]))]), procedure("f"; ["a", "b"]; [])' \
        '.fragments[0].body[0].exp' 'f takes 2 arguments, but is given 1'
    faulty_ir 'main([EXP(CALL("sdt_flush"; [1]))])' '.fragments[0].body[0].exp' 'takes 0 arguments'
    faulty_ir 'global("g"; [0]), main([EXP(CALL("g"; []))])' '.fragments[1].body[0].exp' 'it is data'
    faulty_ir 'procedure("sdt_main"; ["a"]; [])' '.fragments[0].label' 'without parameters'
}

@test "only a TEMP or a MEM is assigned, and sizes make sense" {
    faulty_ir 'main([MOVE(1; 2)])' '.fragments[0].body[0].dst.kind' '"TEMP", "MEM"'
    faulty_ir 'main([MOVE("FP"; 2)])' '.fragments[0].body[0].dst' 'read-only'
    faulty_ir 'procedure("f"; ["a", "a"]; [])' '.fragments[0].params[1]' 'two parameters'
    faulty_ir 'main([]) + {frame: 6}' '.fragments[0].frame' 'multiple of 4'
    faulty_ir 'global("g"; [1, 2]) + {size: 4}' '.fragments[0].words' 'more words'
}

@test "a field of the wrong shape is named, with what was found" {
    faulty_ir 'main([EXP(2147483648)])' '.fragments[0].body[0].exp.value' 'found 2147483648'
    faulty_ir 'main([EXP(1.5)])' '.fragments[0].body[0].exp.value' 'a 32-bit integer'
    faulty_ir 'main([EXP(BINOP("ADD"; 1; 2))])' '.fragments[0].body[0].exp.op' '"PLUS"'
    faulty_ir 'main([{kind: "EXP"}])' '.fragments[0].body[0].exp' 'found nothing'
    faulty_ir 'main([LABEL("a\u0000")])' '.fragments[0].body[0].label' 'without NUL'
    faulty_ir 'main([]) + {pos: [0, 1]}' '.fragments[0].pos' 'counted from 1'
    faulty_ir '{kind: "string", label: "s", value: "\u20ac"}' '.fragments[0].value' 'U+00FF'
}

@test "canon has no ESEQ or SEQ, calls only at the top, and each false label next" {
    faulty_canon 'main([SEQ([])])' '.fragments[0].body[0].kind' 'found "SEQ"'
    faulty_canon 'main([EXP(ESEQ([]; 0))])' '.fragments[0].body[0].exp.kind' 'found "ESEQ"'
    faulty_canon 'main([print(CALL("sdt_read_int"; []))])' '.fragments[0].body[0].exp.args[0]' 'only in'
    faulty_canon 'main([MOVE(MEM(0); CALL("sdt_read_int"; []))])' '.fragments[0].body[0].src' 'only in'
    faulty_canon 'main([CJUMP("EQ"; 0; 0; "t"; "f"), LABEL("t"), LABEL("f")])' \
        '.fragments[0].body[0]' 'followed by its false label'
}

@test "place code uses slots that exist, and cannot run off its end" {
    ir 'main([MOVE("x"; 1)])' | sdt-place >sound.json
    sdt-verify sound.json
    jq '.fragments[0].code[1].slot = 1' sound.json >doc.json
    faulty '.fragments[0].code[1].slot' 'slot 1 is out of range'
    jq '.fragments[0].code[0].place = -1' sound.json >doc.json
    faulty '.fragments[0].code[0]' 'register -1'
    jq '.fragments[0].code[0].place = 1000000' sound.json >doc.json
    faulty '.fragments[0].code[0]' 'register 1000000 is out of range'
    jq '.fragments[0].temporaries = 1000000' sound.json >doc.json
    faulty '.fragments[0].temporaries' 'expected a count'
    jq '.fragments[0].frame_size = 4' sound.json >doc.json
    faulty '.fragments[0].frame_size' 'add up to 8'
    jq '.fragments[0].code |= .[:-1]' sound.json >doc.json
    faulty '.fragments[0].code' 'must end with'
}

@test "every fault is reported in one run" {
    ir 'main([JUMP("a"), EXP(NAME("b"))]), procedure("f"; []; [JUMP("c")])' >doc.json
    run -1 sdt-verify doc.json
    [ "${#lines[@]}" = 3 ]
}

@test "--stage makes another stage a fault" {
    ir 'main([])' >doc.json
    sdt-verify --stage=ir doc.json
    run -1 sdt-verify --stage=canon doc.json
    [[ $output == *'.format: expected "canon", found "ir"' ]]
}
