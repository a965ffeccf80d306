#!/usr/bin/env bats
# sdt-gen, and a quick batch of the differential runner.
load helper

LANGUAGES=(tiger iota9 iota s)

# Writes the typed document of a generated program to typed.json.
generate_typed() {
    sdt-gen --lang="$1" --seed "$2" "${@:3}" | sdt-parse --lang="$1" | sdt-check >typed.json
}

@test "a seed fixes the program, and Tiger is the default" {
    sdt-gen --seed 5 >first
    sdt-gen --seed=5 --lang=tiger >again
    sdt-gen --seed 6 >other
    cmp first again
    run -1 cmp -s first other
}

@test "gcc and clang build generators that write the same programs" {
    if ! command -v clang || [[ -n ${SDT_SANITIZED-} ]]; then skip "needs clang, and only once"; fi
    local library=$ROOT/.build/libcommon.a # no random number is drawn in there
    [[ -f $library ]] || skip "needs the ordinary build"
    clang -std=c11 -I"$ROOT/common" -o other-gen "$ROOT"/passes/gen/*.c "$library" -ljansson
    for language in "${LANGUAGES[@]}"; do
        for seed in 1 2 3 4; do
            cmp <(sdt-gen --lang="$language" --seed $seed --size 1000) \
                <(./other-gen --lang="$language" --seed $seed --size 1000)
        done
    done
}

@test "programs check without a warning, end soon, print, and now and then fail" {
    local failures=0 status
    for language in "${LANGUAGES[@]}"; do
        for seed in $(seq 101 115); do
            generate_typed "$language" "$seed" --size 60 2>warnings
            [ ! -s warnings ]
            status=0
            sdt-run --max-steps 5000000 typed.json >out 2>err </dev/null || status=$?
            [ -s out ]
            cksum <out >>sums
            if ((status != 0)); then
                ((status == 120))
                grep -Eq ':[0-9]+:[0-9]+: runtime error: ' err
                failures=$((failures + 1))
            fi
        done
    done
    ((failures >= 1 && failures <= 15))
    [ -z "$(sort sums | uniq -d)" ]
}

@test "Iota9 tuple literals stand only where a tuple is expected" {
    for seed in $(seq 320 335); do
        generate_typed iota9 "$seed" --size 300
    done
}

@test "--size scales from a few lines to tens of thousands" {
    for language in "${LANGUAGES[@]}"; do
        generate_typed "$language" 3 --size 0
        (($(sdt-gen --lang="$language" --seed 3 --size 1 | wc -l) < 250))
        (($(sdt-gen --lang="$language" --seed 3 --size 8000 | wc -l) > 15000))
    done
    generate_typed tiger 3 --size 3000
    sdt-run --max-steps 100000000 typed.json >out
    (($(wc -l <out) > 100))
}

@test "Tiger programs reach the hard corners" {
    for seed in 1 2 3 4 5 6; do
        sdt-gen --seed $seed | sdt-parse --lang=tiger
    done >trees.json
    count() {
        "$PYTHON" - "$@" <<'EOF'
import json, sys

def nested(node, kinds):
    """How many nodes of the last kind lie inside nodes of the others, in this order."""
    if isinstance(node, list):
        return sum(nested(item, kinds) for item in node)
    if not isinstance(node, dict):
        return 0
    rest = kinds[1:] if node.get("kind") == kinds[0] else kinds
    return nested(list(node.values()), rest) if rest else 1

text, total = open("trees.json").read().strip(), 0
while text:
    tree, end = json.JSONDecoder().raw_decode(text)
    text, total = text[end:].lstrip(), total + nested(tree, sys.argv[1:])
print(total)
EOF
    }
    (($(count chain break) > 0))
    (($(count chain assign) > 0))
    (($(count call assign) > 0))
    (($(count index assign) > 0))
    (($(count function function function) > 0))
}

@test "bad options are refused" {
    for options in --seed=x --seed=-1 --lang=t --size=99999999 stray; do
        run -2 --separate-stderr sdt-gen "$options"
        [ -z "$output" ]
        [[ ${stderr-} == sdt-gen:* ]]
    done
}

@test "all engines agree on a seeded batch" {
    run -0 "$TESTS/hunt/hunt" --count 7 --size 40
    [ "${lines[-1]}" = "28 passed, 0 failed" ]
}

@test "the runner reports an engine that differs, and keeps the program" {
    mkdir tools
    ln -s "$SDT_BIN"/sdt-{gen,parse,check,translate,run} tools
    printf '#!/bin/sh\n"%s/sdt-canon" | sed s/MINUS/PLUS/g\n' "$SDT_BIN" >tools/sdt-canon
    chmod +x tools/sdt-canon
    echo 'printi(7 - 2)' >minus.tig
    SDT_BIN=$PWD/tools run -1 "$TESTS/hunt/hunt" -e ir -e canon minus.tig
    [ "${lines[0]}" = "FAIL minus.tig [canon]: stdout differs" ]

    sed -i s/MINUS.PLUS/MUL\\/PLUS/ tools/sdt-canon
    SDT_BIN=$PWD/tools run -1 "$TESTS/hunt/hunt" -e canon --lang s --count 1 --size 1 --keep found
    sdt-gen --lang s --size 1 | cmp - found/seed1.s
}
