#!/usr/bin/env bats
# Which text is JSON, what a repeated key means, and what is said about stray text.

load helper

readonly UNUSUAL=(123456789012345678901234567890 -9223372036854775809 1e999 -1.5E+999
    '"\ud800"' '"a\udc00\ud83d\ude00\ud83d"')
readonly INVALID=(oops '[1,,]' '[1}' 01 NaN 1e999x 1e999-1 1-1e999 '{1e999:1}' '"\ud800\x"' '"\ud80"'
    '{"\u0000"}' '[1e999 1]' $'"\\ud800\t"' $'"\\ud800\xff"')

# The three ways in which a node is read: its document is streamed, its document is read whole, or
# the node is too large to parse in one piece. `top` and `tail` stand before and after the fragments.
# documents [top=MEMBERS,] [node=MEMBERS,] [tail=,MEMBERS] [value=JSON] [name=JSON] [bytes=JSON]
documents() {
    local top='' node='' tail='' value=7 name='"text"' bytes='"abc"' "$@"
    local form='{"format":"ir","version":1,"language":"tiger",%s%s"fragments":[
{"kind":"string","label":%s,"value":%s},
{"kind":"procedure","label":"sdt_main","params":[],"body":[{"kind":"EXP","exp":{"kind":"CALL",
"function":{"kind":"NAME","label":"sdt_print_int"},"args":[{"kind":"CONST",%s"value":%s%*s}]}}]}
]%s}\n' layout file source padding
    for layout in 'streamed "source":null, 0' 'whole "other":null, 0' 'large "source":null, 40000'; do
        read -r file source padding <<<"$layout"
        # shellcheck disable=SC2059
        printf "$form" "$source" "$top" "$name" "$bytes" "$node" "$value" "$padding" '' "$tail" >"$file.json"
    done
}

all_print() {
    local file
    for file in streamed whole large; do
        [ "$(sdt-run $file.json)" = "$1" ]
    done
}

# refused STATUS WORDS FILE...
refused() {
    local file status
    for file in "${@:3}"; do
        status=0
        sdt-verify "$file" 2>message || status=$?
        if [ "$status" != "$1" ] || ! grep -qF -- "$2" message; then
            echo "$file gave status $status, and should have given $1 and '$2':" && cat message && false
        fi
    done
}

all_refused() {
    refused "$1" "$2" {streamed,whole,large}.json
}

@test "any valid JSON passes under a key that is ignored" {
    local json members
    for json in "${UNUSUAL[@]}" '{"\u0000":"\u0000","\udfff" :[1e400],"a":1,"a":2}' '"\\ud800 1e999"'; do
        documents top="\"note\":$json,\"program\":$json," node="\"note\":[$json]," tail=",\"note\":$json"
        all_print 7
    done
    members='"kind\u0000":1,"value\u0000x":1,"format\u0000":1,"fragments\u0000":1,"kind\ud800":1,"":1'
    documents top="$members," value="7,$members" tail=",$members"
    all_print 7
}

@test "valid JSON that does not fit its field is a fault with a path" {
    local json
    for json in "${UNUSUAL[@]}"; do
        documents value="$json"
        all_refused 1 '.fragments[1].body[0].exp.args[0].value: expected a 32-bit integer, found '
        documents name="$json" bytes="$json"
        all_refused 1 '.fragments[0].label: expected a name'
        all_refused 1 '.fragments[0].value: expected a string with one character'
    done
    grep -q 'found a string with a lone surrogate$' message
    documents value=18446744073709551616
    all_refused 1 'found 18446744073709551616'
    documents node='"pos":[1,1e999],'
    all_refused 1 '.args[0].pos: expected [line, column]'
}

@test "the header is not cut short at a NUL, and names its faults" {
    documents
    refused 2 '.format: expected' <(sed 's/"ir"/"ir\\u0000x"/' streamed.json)
    refused 2 '.language: expected' <(sed 's/"tiger"/"tiger\\u0000x"/' streamed.json)
    refused 2 '.version: expected' <(sed 's/"version":1/"version":1e999/' streamed.json)
    refused 2 '.source.name: expected' <(sed 's/null/{"name":1e999}/' streamed.json)
    refused 2 '.source.text: expected' <(sed 's/null/{"text":"\\udcff"}/' streamed.json)
}

@test "invalid JSON passes nowhere" {
    local json place
    for json in "${INVALID[@]}"; do
        for place in "top=\"program\":$json," "tail=,\"instructions\":$json" "node=\"value\":$json,"; do
            documents "$place"
            all_refused 2 'not JSON'
        done
    done
    documents value=7@
    sed -i 's/@/\x00/' ./*.json
    all_refused 2 'not JSON: a NUL byte'
    echo 'printi(1)' | sdtc --emit=ast - | sed '1s/^{/{"fragments":[oops],/' >ast.json
    refused 2 'not JSON' ast.json
}

@test "a mistake is placed rightly after a number that is too large" {
    documents node='"note":[1e999,1e999,1e999,oops],'
    refused 2 "line 4 (byte $(($(grep -bo oops whole.json | cut -d: -f1) + 4))): not JSON" whole.json
}

@test "the last of a repeated key counts in a node, and a repeated top-level key is refused" {
    local member
    documents node='"value":1e999,"kind":"TEMP","value":8,"kind":"CONST",'
    all_print 7
    [ "$(jq -S . large.json | sdt-run)" = 7 ]
    for member in '"fragments":[]' '"language":"s"' '"version":1' '"\u0066ormat":"canon"'; do
        documents top="$member,"
        all_refused 2 'this key is repeated'
        documents tail=",$member"
        all_refused 2 'this key is repeated'
    done
    documents tail=',"source":{},"source":null'
    all_refused 2 '.source: this key is repeated'
}

@test "stray text before, inside or after a document is quoted, with advice" {
    local stray file line
    documents
    for stray in 'visiting main' "{'kind': 'MOVE'}" '[debug] 3 nodes' 'enter {' 'leave }]' 'a " b' '{"a": 1} seen'; do
        for file in streamed whole large; do
            for line in 1i 2a 3a 5a; do
                sed "$line $stray" $file.json >stray.json
                refused 2 "\`$stray\`; if that is debugging output, it belongs on stderr" stray.json
            done
        done
    done
    refused 2 "text before the document: \`{\"kind\": \"MOVE\"}\`" <(echo '{"kind": "MOVE"}' && cat whole.json)
    refused 2 "text before the document: \`42\`" <(echo 42 && jq -S . whole.json)
    refused 2 'text before the document: `start{"format"' <(printf start && cat whole.json)
    refused 2 $'`\xef\xbf\xbd[31mred`' <(printf '\033[31mred\n' && cat whole.json)
}

@test "stray text is quoted after the start of a streamed document has been let go" {
    documents
    { head -1 streamed.json && seq -f '{"kind":"string","label":"s%g","value":""},' 150000 &&
        echo 'half way' && tail -n +2 streamed.json; } >long.json
    refused 2 'line 150002' long.json
    grep -qF "\`half way\`; if that is debugging output" message
}

@test "a mistake gets the same message however the text arrives" {
    local string='{"kind":"string","label":"s%g","value":""},'
    documents
    { head -1 streamed.json && seq -f "$string" 30000 | tr -d '\n' && printf '{"kind":"string"",' &&
        seq -f "$string" 30001 60000 | tr -d '\n' && tail -n +2 streamed.json; } >long.json
    run -2 sdt-verify <long.json
    [[ $output == *'"s30000","value":""},{"kind":"string"",'* ]]
    [ "$(dd if=long.json bs=512 status=none | sdt-verify 2>&1)" = "$output" ]
}

@test "a position may hold any amount of white space" {
    documents node="$(printf '"pos":[1,%40000s1],' '')"
    all_print 7
}

@test "source text is still sent to sdt-parse" {
    echo 'print("{\"format\": \"ir\"}") /* "format": 1 */' >quoting.tig
    refused 2 'source text goes through sdt-parse first' quoting.tig "$EXAMPLES"/*.{tig,i9,mod,s}
}
