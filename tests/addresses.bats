#!/usr/bin/env bats
# No pass lets a partial result stand in for an object while the collector may run.
load helper
load ir/helper

# survives CANON: prints what `expected` holds, although every allocation collects.
survives() {
    echo 0 >empty.tig
    SDT_GC_STRESS=1 sdtc --run -O0 --target=x86-64 --pass "canon=cat $1" empty.tig </dev/null |
        diff - expected
}

# generate SEED: the program allocates too little for sdt-run to collect.
generate() {
    "$PYTHON" "$TESTS/ir/random_addresses.py" "$1" >ir.json
    sdt-run ir.json </dev/null >expected
    [ -s expected ]
    sdt-canon ir.json >canon.json
}

@test "random sums keep their arrays alive through sdt-canon, sdt-opt, and sdt-opt again" {
    for seed in 1 2 3; do
        generate "$seed"
        sdt-opt canon.json >once.json
        sdt-opt once.json >twice.json
        for document in canon once twice; do
            echo "seed $seed, $document"
            survives "$document.json"
        done
    done
}

@test "random sums keep their arrays alive through each step, and through steps in any order" {
    generate 4
    sdt-opt --list-passes | cut -d' ' -f1 >steps
    for steps in values hoist version tails values,offsets,divisions \
        inline,effects,values,hoist,rows \
        "$(tac steps | paste -sd,)" "$(sort steps | paste -sd,)"; do
        echo "$steps"
        sdt-opt --passes="$steps" canon.json >opt.json
        survives opt.json
    done
}

@test "sdt-canon and sdt-place keep an array, not part of its address, across a call" {
    ir 'procedure("litter"; []; [EXP(CALL("sdt_new_int_array"; [2000000, 9])),
                                 EXP(CALL("sdt_new_int_array"; [10, 9])), MOVE("RV"; 4000000)]),
        global("low"; [4000000]),
        main([print(MEM(PLUS(BINOP("MINUS"; CALL("sdt_new_int_array"; [10, 7]); MEM(NAME("low")));
                             CALL("litter"; []))))])' >ir.json
    echo 7 >expected
    sdt-place ir.json | sdt-run | diff - expected
    sdt-canon ir.json >canon.json
    survives canon.json
}

@test "arithmetic is still shared across a call that cannot collect" {
    ir 'procedure("quiet"; []; [print(0)]),
        procedure("noisy"; []; [print(CALL("sdt_new_record"; [4]))]),
        main([MOVE("x"; CALL("sdt_read_byte"; [])), print(PLUS("x"; 5)), EXP(CALL("quiet"; [])),
              print(PLUS("x"; 5)), EXP(CALL("noisy"; [])), print(PLUS("x"; 5))])' |
        sdt-canon | sdt-opt --passes=effects,values | sdt-show >shown
    [[ $(grep -c 'CONST 5' shown) == 2 ]]
}
