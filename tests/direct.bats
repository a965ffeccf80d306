#!/usr/bin/env bats
# Text in our own layout is decoded without jansson, to the same effect.

# shellcheck disable=SC2094 # a way names both an argument and its output, and cmp only reads
load helper

setup_file() {
    [[ -f $ROOT/.build/libcommon.a ]] || skip "needs the ordinary build"
    export REREAD=$BATS_FILE_TMPDIR/reread
    cc -I"$ROOT/common" -o "$REREAD" "$TESTS/documents/reread.c" "$ROOT/.build/libcommon.a" \
        -ljansson -Wl,--wrap=decode_directly,--wrap=decode_source_directly
}

write_every_stage() {
    local stage
    printf '/* é 😀 \t */ (print("\\000\\127\\200\\255\\"\\\\\\n"); printi(-2147483647 - 1))' >odd.tig
    for stage in ast typed ir canon opt place assem allocated; do
        sdtc --emit=$stage odd.tig >odd.$stage.json
        sdtc -g --emit=$stage "$EXAMPLES/primes.i9" >primes.$stage.json
    done
    sdtc --emit=tac "$EXAMPLES/collatz.s" >collatz.json
}

@test "all that our passes write is decoded directly, and loses nothing" {
    local file
    write_every_stage
    for file in *.json; do
        "$REREAD" direct <"$file" | cmp - "$file"
        jq -S . "$file" | "$REREAD" both | cmp - "$file"
    done
    run -2 "$REREAD" direct < <(jq -S . odd.ir.json)
}

@test "a long line is decoded while it arrives, in pieces of any size" {
    local stage size
    python3 "$TESTS/bench/generate.py" huge 1000 huge
    printf '(print("%0200000d"); printi(1))' 0 >text.tig
    for stage in ast typed ir; do
        sdtc --emit=$stage huge.tig >huge.json
        sdtc --emit=$stage text.tig >text.json
        for size in 61 4096; do
            dd if=huge.json bs=$size status=none | "$REREAD" direct | cmp - huge.json
            dd if=text.json bs=$size status=none | "$REREAD" both | cmp - text.json
        done
        run -2 "$REREAD" both < <(head -c 200000 huge.json)
        [[ $output == *'cut off after 200000 bytes'* ]]
    done
}

@test "a damaged document gives the same structs or the same error both ways" {
    write_every_stage
    python3 "$TESTS/documents/both_ways.py" "$REREAD" 1 1500 ./*.json
}

@test "both ways agree on a source that starts like a stand-in" {
    local way
    echo 'printi(1)' | sdtc --emit=ir - | sed 's/"text":"/&\\u0000\xef\xbf\xbf/' >marked.json
    for way in both jansson; do
        run "$REREAD" $way <marked.json
        echo "$status $output" >$way
    done
    cmp both jansson
}

@test "both ways stop at the same depth" {
    local depth way open close
    for depth in {1993..2000}; do
        printf -v open '{"kind":"MEM","address":%.0s' $(seq "$depth")
        printf -v close '}%.0s' $(seq "$depth")
        printf '%s\n%s\n]}' '{"format":"ir","version":1,"language":"tiger","source":{},"fragments":[' \
            '{"kind":"procedure","label":"f","params":[],"body":[{"kind":"EXP","exp":'"$open"'{"kind":"CONST","pos":[1,1],"value":0}'"$close}]}" >deep.json
        for way in both jansson; do
            "$REREAD" $way <deep.json >$way 2>&1 && echo "$depth" >>accepted
        done
        cmp both jansson
    done
    [ "$(sort -u accepted)" = 1993 ]
}
