#!/usr/bin/env bats
# The vectoriser: which loops it takes, and that they give what the interpreter gives.

load helper

TARGETS=(i386 x86-64)
LOOPS=$TESTS/vectors/loops.tig

# emulate TARGET MODEL PROGRAM: runs it on that model of processor.
emulate() {
    "qemu-${1/-/_}" -cpu "$2" "$3"
}

@test "the loops that should be vectorised are, and no others" {
    grep -n '/\* vector \*/' "$LOOPS" | cut -d: -f1 >expected
    for target in "${TARGETS[@]}"; do
        sdtc --emit=opt "$LOOPS" | sdt-x86 "--target=$target" --positions |
            sed -n 's/.*%ymm.*# \([0-9]*\):.*/\1/p' | sort -nu | diff - expected
    done
}

@test "they give the same with AVX2, without it, and where the system does not save its registers" {
    sdtc --emit=typed "$LOOPS" | sdt-run >expected
    [ "$(wc -l <expected)" = 32 ]
    for target in "${TARGETS[@]}"; do
        sdtc --link "--target=$target" "$LOOPS" -o loops
        for model in max max,-avx2 max,-xsave; do
            emulate "$target" "$model" ./loops | diff - expected
        done
    done
    # No emulator has AVX-512, so that is tried where the processor has it.
    ./loops | diff - expected
}

@test "--cpu fixes the choice" {
    echo 'let type t = array of int var a := t[99] of 3 var s := 0
          in for i := 0 to 98 do s := s + a[i] * i; printi(s) end' >sum.tig
    for target in "${TARGETS[@]}"; do
        sdtc --link "--target=$target" sum.tig -o any
        emulate "$target" max ./any >out && [ "$(cat out)" = 14553 ]
        QEMU_LOG=in_asm QEMU_LOG_FILENAME=with emulate "$target" max ./any
        QEMU_LOG=in_asm QEMU_LOG_FILENAME=without emulate "$target" max,-avx2 ./any
        grep -q vpmulld with
        run ! grep -q vpmulld without

        sdtc --link "--target=$target" --cpu=avx2 sum.tig -o avx2
        [ "$(emulate "$target" max ./avx2)" = 14553 ]
        sdtc "--target=$target" --cpu=avx2 sum.tig -o avx2.s
        run ! grep -q 'cmp.*sdt_vector_lanes' avx2.s
        sdtc "--target=$target" --cpu=baseline sum.tig -o baseline.s
        run ! grep -q '%[xy]mm' baseline.s
    done
    sdtc --target=x86-64 --cpu=native sum.tig -o native.s
    sdtc --target=x86-64 --cpu=avx512 sum.tig -o avx512.s
    grep -q %zmm avx512.s
    best=baseline
    if grep -qw avx2 /proc/cpuinfo; then best=avx2; fi
    if grep -qw avx512_vbmi2 /proc/cpuinfo; then best=avx512; fi
    cmp native.s $best.s
}

@test "only a marked loop is vectorised, and sdt-opt's output stays scalar canon" {
    sdtc -O0 "$LOOPS" -o plain.s
    run ! grep -q '%ymm' plain.s
    sdtc --emit=opt "$LOOPS" >opt.json
    jq 'del(.. | .vectorise?)' opt.json | sdt-x86 >dropped.s
    run ! grep -q '%ymm' dropped.s
    sdt-show opt.json | sdt-parse --lang=ir | jq '[.. | .vectorise? // empty] | length' >marks
    [ "$(cat marks)" = "$(grep -o '"vectorise"' opt.json | wc -l)" ]
}

@test "shifts, bits, unsigned tests, and accesses that overlap by bytes" {
    sdt-parse "$TESTS/vectors/bits.ir" | jq '.format = "canon"' >bits.json
    sdt-run bits.json >expected
    [ "$(sort -u expected | wc -l)" -gt 60 ]
    for target in "${TARGETS[@]}"; do
        sdtc -O0 "--target=$target" bits.json -o - | grep -c vpsllvd
        sdtc -O0 --link "--target=$target" bits.json -o bits
        emulate "$target" max ./bits | diff - expected
    done
    ./bits | diff - expected
}

@test "a check that fails in a late round fails there, after the earlier rounds' output" {
    cat >late.tig <<'END'
let type t = array of int var a := t[70] of 1 var b := t[100] of 2 var k := ord(getchar()) - 60
in  for n := 50 to 99 do (
        for i := 0 to n do if i >= k then b[i] := b[i] + a[i - k];
        printi(b[n - 1] + b[k] + b[40]); print(" "))
end
END
    sdtc --emit=typed late.tig >late.json
    run -120 sdt-run late.json <<<A
    [[ $output == *"late.tig:3:"*"index 70 is outside an array of length 70" ]]
    expected=$output
    for target in "${TARGETS[@]}"; do
        sdtc "--target=$target" late.tig -o - | grep -c vptest
        sdtc --link "--target=$target" late.tig -o late
        run -120 emulate "$target" max ./late <<<A
        [ "$output" = "$expected" ]
    done
    run -120 ./late <<<A
    [ "$output" = "$expected" ]
}

@test "a word that the loop would skip is not touched outside the heap" {
    cat >skip.ir <<'END'
string fixed = "0123456789012345678901234567890123456789012345678901234567890123456789"
procedure skip(p, wanted)
    MOVE(TEMP i, CONST 0)
  LABEL top  @ vectorise
    CJUMP(NE, TEMP i, TEMP wanted, next, touch)
  LABEL touch
    MOVE(MEM(+(TEMP p, *(TEMP i, CONST 4))), CONST 42)
  LABEL next
    MOVE(TEMP i, +(TEMP i, CONST 1))
    CJUMP(LT, TEMP i, CONST 5000000, top, done)
  LABEL done
procedure sdt_main()
    MOVE(TEMP a, CALL(NAME sdt_new_int_array, CONST 40, CONST 0))
    EXP(CALL(NAME skip, TEMP a, CONST 33))
    EXP(CALL(NAME skip, NAME fixed, CONST -1))
    EXP(CALL(NAME skip, CONST 0, CONST -1))
    EXP(CALL(NAME sdt_print_int, MEM(+(TEMP a, CONST 132))))
END
    sdt-parse skip.ir | jq '.format = "canon"' >skip.json
    for target in "${TARGETS[@]}"; do
        sdtc -O0 "--target=$target" skip.json -o - | grep -c vpcmpeqd
        sdtc -O0 --link "--target=$target" skip.json -o skip
        [ "$(emulate "$target" max ./skip)" = 42 ]
    done
}
