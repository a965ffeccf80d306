#!/usr/bin/env bats
# sdt-gen, and a quick batch of the differential runner.
load helper

LANGUAGES=(tiger iota9 iota s)

# Writes the typed document of a generated program to typed.json.
generate_typed() {
    sdt-gen --lang="$1" --seed "$2" "${@:3}" | sdt-parse --lang="$1" | sdt-check >typed.json
}

# Builds ./topics, which prints the topics of the document on its stdin.
build_topics() {
    [[ -f $ROOT/.build/libcommon.a ]] || skip "needs the ordinary build"
    cc -I"$ROOT/common" -o topics "$TESTS/gen/topics.c" "$ROOT/.build/libcommon.a" -ljansson
}

# Writes the document that is run, typed or ir, of the program on stdin.
document_of() {
    if [[ $1 == ir ]]; then sdt-parse --lang=ir; else sdt-parse --lang="$1" | sdt-check; fi
}

# Leaves out each topic of the list $2 in turn. It must be gone, and every other must turn up, but
# for the pairs LEFT_OUT:LOST in $3.
keeps_other_topics() {
    local topic other seed used
    for topic in $2; do
        seed=0 used=
        for other in $2; do
            [[ $other != "$topic" && " $3 " != *" $topic:$other "* ]] || continue
            until [[ "$used " == *" $other "* ]]; do
                echo "without $topic, looking for $other"
                ((++seed < 30))
                used+=" $(sdt-gen --lang="$1" --seed $seed --size 200 --without="$topic" |
                    document_of "$1" | ./topics)"
            done
        done
        [[ "$used " != *" $topic "* ]]
    done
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
    clang -std=c11 -I"$ROOT/common" -I"$ROOT/passes/gen" -o other-gen "$ROOT"/passes/gen/{,*/}*.c \
        "$library" -ljansson
    for options in --lang={tiger,iota9,iota,s,ir} --portable --wrong --without=functions,order,while; do
        for seed in 1 2 3 4; do
            cmp <(sdt-gen "$options" --seed $seed --size 1000) \
                <(./other-gen "$options" --seed $seed --size 1000)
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
            if [ -s err ]; then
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
    for seed in $(seq 10); do
        sdt-gen --seed "$seed" | sdt-parse --lang=tiger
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

@test "a good share of programs have loops that are vectorised" {
    for language in "${LANGUAGES[@]}" ir; do
        for seed in $(seq 6); do
            sdt-gen --lang="$language" --seed "$seed" >program
            sdtc --lang="$language" --target=x86-64 program -o "$language-$seed.s"
        done
        (($(grep -l %ymm "$language"-*.s | wc -l) >= 2))
    done
}

@test "a document's topics are those that it uses, before and after checking" {
    build_topics
    while IFS='#' read -r language wanted program; do
        echo "$program" | sdt-parse --lang="$language" >first.json
        [ "$(./topics <first.json)" = "$wanted" ]
        [[ $language == ir ]] || [ "$(sdt-check first.json | ./topics)" = "$wanted" ]
    done <<'EOF'
tiger##let var x := 2 in if x < 3 then printi(x * x) else print("/* a */\n") end
tiger#division logic comments#printi(not(7 / 2)) /* "\t" */
tiger#while for break#for i := 1 to 2 do while 1 do break
tiger#strings escapes#printi(size("\065"))
tiger#functions recursion#let function f() = g() function g() = f() in end
tiger#functions nesting#let var x := 1 function f(): int = x in printi(f() + x) end
tiger#functions nesting order#let var x := 1 function f(): int = g() function g(): int = (x := 2; 1) in x + f() end
tiger#functions#let function f(n: int): int = (n := 2; n) in f(1) + f(2) end
tiger#functions arguments scopes#let function f(a: int, b: int, c: int, d: int, print: int) = () in end
tiger#records types#let type t = {next: t} in end
tiger#arrays#let type t = array of int in t[1] of 0 end
tiger#input exit#(print(getchar()); flush())
iota9##use io; use conv; main(args: int[][]) = { a': int = '"'; println(unparseInt a'); }
iota9#arrays tuples globals#g: int[2]; main(args: int[][]) = { (a: int, _) = (g 0, 2); }
iota#comments input#uses next = io.getc main(args: array[string]): int = next() // a
s#while arrays#{ int[2] a; int i; int i; do i++; while (i < 2); }
ir#order bits memory frames#EXP(ESEQ(SEQ(), MEM(BINOP(AND, TEMP FP, CONST -4))))
ir#while unsigned#SEQ(LABEL a, CJUMP(ULT, CONST 1, CONST 0, a, b), LABEL b)
ir#jumps#SEQ(MOVE(TEMP t, NAME a), JUMP(TEMP t, [a]), LABEL a)
EOF
}

COMMON='division while functions recursion arguments strings escapes arrays order input'
SOURCE="$COMMON logic comments scopes"
NEED_FUNCTIONS='functions:recursion functions:arguments functions:nesting'

@test "leaving a topic out of Tiger costs only what depends on it" {
    build_topics
    keeps_other_topics tiger "$SOURCE for break nesting records types exit" "$NEED_FUNCTIONS"
}

@test "leaving a topic out of Iota9 or S costs only what depends on it" {
    build_topics
    keeps_other_topics iota9 "$SOURCE break tuples globals" "$NEED_FUNCTIONS while:break arrays:strings"
    keeps_other_topics s 'division logic while arrays comments' ''
}

@test "leaving a topic out of IR costs only what depends on it" {
    build_topics
    keeps_other_topics ir "$COMMON records globals exit bits unsigned memory frames jumps" \
        "$NEED_FUNCTIONS memory:arrays memory:records memory:globals memory:frames"
}

@test "with every topic left out only the basics remain, in wrong programs too" {
    build_topics
    local all=division,logic,while,for,break,functions,strings,escapes,comments,arrays,records,tuples
    all+=,globals,types,scopes,order,input,exit,overflow,checks,bits,unsigned,memory,jumps,registers
    for seed in 1 2 3; do
        for language in "${LANGUAGES[@]}" ir 'tiger --portable'; do
            read -ra words <<<"$language"
            sdt-gen --lang "${words[@]}" --seed $seed --without=$all | document_of "${words[0]}" >run.json
            [ -z "$(./topics <run.json)" ]
            sdt-run --max-steps 5000000 run.json >out
            [ -s out ]
        done
    done
    for seed in $(seq 40); do
        if sdt-gen --wrong --seed "$seed" --without=$all | sdt-parse --lang=tiger >tree.json; then
            ./topics <tree.json >>wrong
        fi
    done
    (($(wc -l <wrong) > 10))
    [ -z "$(<wrong)" ]
}

@test "without overflow no sum or product wraps, though otherwise some do" {
    run_trapping() {
        sdt-gen --lang="$1" --size 150 "${@:2}" | document_of "$1" >document.json
        if [[ $1 == ir ]]; then cat document.json; else sdt-translate document.json; fi |
            "$PYTHON" "$TESTS/gen/overflow.py" | sdt-run >out
    }
    for language in "${LANGUAGES[@]}" ir; do
        run -120 run_trapping "$language" --without=checks,exit
        run_trapping "$language" --without=checks,exit,overflow
        run_trapping "$language" --without=checks,exit,overflow,division --seed 2
    done
}

@test "portable programs stay within the book, whatever else is left out" {
    sdt-gen --input >input
    local seed=0
    for without in '' '' '' '' '' '' division functions strings,while recursion,nesting functions,division; do
        generate_typed tiger $((++seed)) --portable --without="exit,$without"
        sdt-run --portable typed.json <input >out
        [ -s out ]
    done
    generate_typed tiger 1
    run -2 sdt-run --portable typed.json </dev/null
}

@test "programs have every comment form and escape, and depend on their input" {
    for seed in $(seq 12); do
        sdt-gen --seed "$seed" --size 1000 >>tiger
        sdt-gen --seed "$seed" --size 1000 --lang=iota >>iota
    done
    for form in '\t' '\"' "\\\\" '\^J' '\^?' '\000' "\\ \\" '/*/**/*/' '/***/' 'flush()'; do
        grep -qF -- "$form" tiger
    done
    for form in '\t' '\r' "\\'" '\x00' "'d'" '/* a /* b */' '// note'; do
        grep -qF -- "$form" iota
    done
    sdt-gen --input >input
    grep -Eq '^-?[0-9]+( -?[0-9]+)*$' input
    for language in tiger iota9 iota ir; do
        sdt-gen --lang=$language --size 500 --without=checks,exit | document_of $language >document.json
        sdt-run document.json <input >with
        sdt-run document.json </dev/null >without
        run -1 cmp -s with without
    done
}

@test "IR has every node and operator, and can be very small" {
    sdt-gen --lang=ir --size 1000 >big.ir
    for word in PLUS MINUS MUL DIV MOD AND OR XOR {L,R,AR}SHIFT EQ NE {,U}{LT,GT,LE,GE} ESEQ SEQ MEM \
        FP RV t1 L1 table global string 'parameters at' 2147483648; do
        grep -qw "$word" big.ir
    done
    (($(for seed in $(seq 10); do sdt-gen --lang=ir --size 5 --seed "$seed"; done | wc -l) < 700))
}

@test "each wrong program has exactly one error, and the kinds cover the messages" {
    run -0 "$PYTHON" "$TESTS/gen/wrong.py"
    [ "$output" = $'tiger 154\niota9 98\niota 85\ns 41' ]
}

@test "bad options are refused" {
    for options in --seed=x --seed=-1 --lang=t --size=99999999 stray --without={basics,for\,fro} \
        '--portable '{--lang=s,--size=2001} '--wrong --lang=ir' '--wrong --without=errors'; do
        read -ra words <<<"$options"
        run -2 --separate-stderr sdt-gen "${words[@]}"
        [ -z "$output" ]
        [[ ${stderr-} == sdt-gen:* ]]
    done
    run -2 sdt-gen --seed 9223372036854775808
    [ "$output" = 'sdt-gen: 9223372036854775808 is too large for --seed' ]
}

@test "all engines agree on a seeded batch" {
    run -0 "$TESTS/hunt/hunt" --count 7 --size 40
    [ "${lines[-1]}" = "35 passed, 0 failed" ]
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
