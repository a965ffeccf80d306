#!/usr/bin/env bats
# What every pass does with its input document.

load helper

readonly READERS=(check:ast translate:typed canon:ir opt:canon x86:canon place:ir tac:typed
    select:canon allocate:assem emit:allocated run:ir show:ir verify:ir)

setup_file() {
    local stage
    for stage in ast typed ir canon assem allocated; do
        echo '{ int x; x = 6; print(x * 7); }' |
            sdtc --lang=s --emit=$stage - >"$BATS_FILE_TMPDIR/$stage.json"
    done
}

# refused PASS WORDS < document
refused() {
    local status=0
    "sdt-$1" >/dev/null 2>message || status=$?
    if [ "$status" != 2 ] || [ "$(wc -l <message)" != 1 ] || ! grep -qF -- "$2" message; then
        echo "sdt-$1 exited $status, and should have said '$2':" && cat message && false
    fi
}

@test "an empty, cut-off or malformed document gets one message and status 2" {
    local reader pass document
    for reader in "${READERS[@]}"; do
        pass=${reader%:*} document=$BATS_FILE_TMPDIR/${reader#*:}.json
        refused "$pass" 'is empty' </dev/null
        refused "$pass" 'cut off' < <(head -c -9 "$document")
        refused "$pass" 'cut off' < <(head -c 20 "$document")
        refused "$pass" 'not JSON' < <(sed 's/"pos":\[/&seven/' "$document")
        refused "$pass" 'not JSON' < <(sed 's/^{"format"/{"note":[1,],"format"/' "$document")
        refused "$pass" 'more text' < <(cat "$document" "$document")
        refused "$pass" 'sdt-parse first' <<<'{ int x; }'
        refused "$pass" '.format' <<<'{}'
        refused "$pass" 'later release' < <(sed 's/"version":1/"version":2/' "$document")
        refused "$pass" '.language' < <(sed 's/"language":"s"/"language":"c"/' "$document")
        refused "$pass" 'levels deep' < <(printf '{"a":' && head -c 100000 /dev/zero | tr '\0' '[')
    done
}

@test "a document of the wrong stage gets advice" {
    refused canon 'sdt-canon needs ir but got ast: run sdt-check | sdt-translate first' <"$BATS_FILE_TMPDIR/ast.json"
    refused x86 'needs canon but got ir: run sdt-canon first' <"$BATS_FILE_TMPDIR/ir.json"
    refused translate 'needs typed but got canon: give it the output of sdt-check' <"$BATS_FILE_TMPDIR/canon.json"
    refused emit 'needs allocated but got assem: run sdt-allocate first' <"$BATS_FILE_TMPDIR/assem.json"
}

@test "key order, white space, unknown keys, a byte-order mark and CRLF change nothing" {
    local reader pass document
    for reader in "${READERS[@]}"; do
        pass=sdt-${reader%:*} document=$BATS_FILE_TMPDIR/${reader#*:}.json
        $pass "$document" >expected
        jq -S 'walk(if type == "object" then . + {note: [{}]} else . end)' "$document" | $pass | cmp - expected
        { printf '\xef\xbb\xbf' && jq . "$document" | sed 's/$/\r/'; } | $pass | cmp - expected
    done
}

@test "positions and source are optional" {
    jq 'del(.source, (.. | .pos?))' "$BATS_FILE_TMPDIR/ast.json" | sdt-check | sdt-translate | sdt-canon >canon.json
    [ "$(sdt-opt canon.json | sdt-run)" = 42 ]
    sdt-x86 -g --annotate canon.json | as --32 --fatal-warnings -o program.o
}

@test "a document too large to parse whole reads the same in any key order" {
    { echo 'let var x := 0 in' && seq -f 'if x >= 0 then x := x + %g;' 3000 && echo 'printi(x) end'; } >large.tig
    sdt-parse large.tig | sdt-check | sdt-translate | sdt-canon >expected
    sdt-parse large.tig | jq -S . | sdt-check | jq -S . | sdt-translate | jq -S . | sdt-canon | cmp - expected
    [ "$(sdt-run expected)" = 4501500 ]
    jq '.fragments[0].body[5000].kind = 5' expected >wrong.json
    refused x86 '.fragments[0].body[5000].kind' <wrong.json
    refused x86 'not JSON' < <(sed 's/"value":2500}/"value":25x0}/' expected)
}

@test "every byte of a string survives, also through jq" {
    printf 'print("%s")' "$(printf '\\%03d' {0..255})" >bytes.tig
    "$PYTHON" -c 'import sys; sys.stdout.buffer.write(bytes(range(256)))' >expected
    sdt-parse bytes.tig | jq . | sdt-check | sdt-translate | jq -a . | sdt-canon | sdt-run | cmp - expected
}

@test "real output fits the schemas of ir and later stages, and wrong output does not" {
    local program stage
    for program in "$EXAMPLES"/*.{tig,i9,mod,s}; do
        for stage in ir canon opt assem allocated place; do
            sdtc --emit=$stage "$program" -o "${program##*/}.$stage.json"
        done
    done
    jq -n -L "$TESTS/ir" -f "$TESTS/ir/computed_jump.jq" | tee tables.json | sdt-place >tables.place.json
    jq '.format = "canon"' queens.tig.ir.json >nested.wrong
    jq '.fragments[-1].body[0] = {kind: "MOVE"}' queens.tig.ir.json >incomplete.wrong
    "$PYTHON" - "$ROOT/schema" ./*.json ./*.wrong <<'END'
import json, sys
from jsonschema import Draft202012Validator as Validator
for path in sys.argv[2:]:
    document = json.load(open(path))
    schema = json.load(open(f"{sys.argv[1]}/{document['format']}.schema.json"))
    Validator.check_schema(schema)
    assert Validator(schema).is_valid(document) == path.endswith(".json"), path
END
}

@test "documents saved in each version of the formats still verify, show and run" {
    local sample
    for sample in "$TESTS"/formats/*/*.json; do
        echo "$sample"
        sdt-verify "$sample"
        [ -n "$(sdt-show "$sample")" ]
        case $sample in
        *.ast.json) sdt-check "$sample" | sdt-run ;;
        *.assem.json | *.allocated.json) sdtc --run "$sample" ;;
        *) sdt-run "$sample" ;;
        esac </dev/null | cmp - "${sample%.*.json}.out"
    done
}
