#!/usr/bin/env bats
# -g, tried in gdb: natively on x86-64, and for IA-32 through qemu's stub on a Unix socket.

load helper

# debug TARGET OPTIONS COMMAND...: builds $PROGRAM, or steps.tig, and runs the commands in gdb. The
# first is run before the program starts. What gdb says goes to the file log.
debug() {
    local command commands=(-ex "$3" -ex run) emulator=
    local program=${PROGRAM:-steps.tig} options
    read -ra options <<<"$2"
    cp "$TESTS/x86/$program" .
    sdtc -g "--target=$1" "${options[@]}" --link "$program" -o steps
    if [[ $1 == i386 ]]; then
        rm -f socket
        timeout 60 qemu-i386 -g ./socket ./steps >output 2>&1 3>&- &
        emulator=$!
        while [[ ! -S socket ]] && kill -0 "$emulator"; do sleep 0.05; done
        commands=(-ex 'target remote ./socket' -ex "$3" -ex continue)
    fi
    for command in "${@:4}" kill; do
        commands+=(-ex "$command")
    done
    timeout 60 gdb -nx -batch -iex 'set debuginfod enabled off' "${commands[@]}" steps 2>&1 |
        tee log
    [[ -z $emulator ]] || wait "$emulator" || true
}

# The backtrace's frames that are the program's, as NAME:LINE on one line.
frames() {
    sed -n 's/^#[0-9]*  *\(0x[0-9a-f]* in \)\?\([^ ]*\) (.*) at steps.tig:\([0-9]*\)$/\2:\3/p' log | xargs
}

# said: the lines of standard input are in the log, in this order. An address there reads as ADDR.
said() {
    sed -E 's/0x[0-9a-f]{2,}/ADDR/g; s/^\$[0-9]+ = //; s/^#[0-9]+ +(ADDR in )?//' log >plain
    cat >expected
    if diff --minimal expected plain | grep '^<'; then return 1; fi
}

@test "a breakpoint on a line, a backtrace in the program's names, and steps by line" {
    local target
    for target in x86-64 i386; do
        debug "$target" -O0 'break steps.tig:4' backtrace next next
        [[ $(frames) == "depth:4 depth:8 depth:8 inner:10 outer:11 "*":14" ]]
        [ "$(grep -oP '^\d+(?=\t)' log | xargs)" = "4 5 6" ]
    done
}

@test "-g alone optimises, but leaves every call in the backtrace" {
    debug x86-64 --verify 'break steps.tig:4' backtrace
    [[ $(frames) == "depth:"*" inner:10 outer:11 "*":14" ]]
    sdtc -v -g steps.tig 2>&1 | grep -F '| sdt-opt --keep-calls |'
    sdtc -v -g -O1 steps.tig 2>&1 | grep -F '| sdt-opt |'
}

@test "a breakpoint on a function, and a step into a call" {
    local target
    for target in x86-64 i386; do
        debug "$target" -O0 'break inner' step backtrace
        [[ $(frames) == "depth:"[23]" inner:10 outer:11 "*":14" ]]
    done
}

@test "a backtrace from a failed check names its line, optimised or not" {
    local target level
    for target in x86-64 i386; do
        for level in -O0 -O1; do
            debug "$target" "$level" 'break sdt_division_error' backtrace
            [[ $(frames) == *":15" ]]
        done
    done
}

@test "the callers are found at every instruction of a function" {
    local target steps=()
    for _ in {1..12}; do steps+=(nexti backtrace); done
    for target in x86-64 i386; do
        debug "$target" -O0 'tbreak *depth' 'tbreak *depth' continue "${steps[@]}"
        [ "$(grep -c ' at steps.tig:14$' log)" = 12 ]
    done
}

tiger_session() {
    PROGRAM=variables.tig debug "$1" "$2" 'break variables.tig:13' backtrace 'info args' 'print a[1]' \
        'print *l2' 'print *l2.next' 'print l2.cells[2]' 'whatis l2.next' 'print total' 'print n' \
        next 'print n' up 'print n' 'print i' 'print m' 'print m[1][1]' up 'print unused' 'print l'
    said <<'END'
inner (k=3, l2=ADDR) at variables.tig:13
outer (n=7, word=ADDR "hello", a=...) at variables.tig:19
k = 3
l2 = ADDR
110
{value = 2, name = ADDR "two", cells = @ADDR, next = ADDR}
{value = 1, name = ADDR "one", cells = @ADDR, next = 0x0}
9
type = list
100
(string) ADDR "hello!"
10
7
3
(grid) @ADDR: {@ADDR: {9, 110, 9}, @ADDR: {9, 110, 9}}
110
5
No symbol "l" in current context.
END
}

@test "Tiger's variables print by name and type, and the scope decides between those of one name" {
    tiger_session x86-64 -O0
    tiger_session i386 -O0
}

@test "variables survive parameters in the frame, and a pass that moves the code about" {
    tiger_session x86-64 '-O0 --params=frame --loops=top'
    # Every statement jumps to the next, and they lie in the opposite order.
    cat >reverse <<'END'
#!/bin/sh
exec jq 'def label_($l): {kind: "LABEL", "label": $l};
    def jump($l): {kind: "JUMP", target: {kind: "NAME", "label": $l}, labels: [$l]};
    (.fragments[] | select(.body).body) |= [jump("r.0"),
        (to_entries | reverse[] | label_("r.\(.key)"), .value, jump("r.\(.key + 1)")), label_("r.\(length)")]'
END
    chmod +x reverse
    tiger_session x86-64 '-O0 --after translate=./reverse'
}

@test "arguments and outer variables are right on a step into a function, and at a breakpoint on it" {
    local target
    for target in x86-64 i386; do
        PROGRAM=variables.tig debug "$target" -O0 'tbreak variables.tig:19' step 'info locals' \
            'break inner' continue 'print n' 'set var k = 50' next next 'print a'
        said <<'END'
inner (k=3, l2=ADDR) at variables.tig:9
n = 7
a = @ADDR: {9, 9, 9}
total = 100
word = ADDR "hello"
Breakpoint 2, inner (k=3, l2=ADDR) at variables.tig:10
7
(ints) @ADDR: {9, 157, 9}
END
    done
}

@test "Iota9's tuples, bools, globals and arguments on the stack print" {
    local target
    for target in x86-64 i386; do
        PROGRAM=variables.i9 debug "$target" -O0 'break variables.i9:11' step \
            'break variables.i9:8' continue 'info locals' 'print pair._0' 'print count' 'print/c c'
        said <<'END'
many (a=1, b=true, c=..., d=4, e=5, f=6, g=7, h=8) at variables.i9:3
Breakpoint 2, many (a=1, b=true, c=..., d=4, e=5, f=6, g=7, h=8) at variables.i9:8
grid = @ADDR: {@ADDR: {false, false, false}, @ADDR: {false, false, true}}
first = 9
flag = true
pair = @ADDR: {_0 = 9, _1 = true}
9
3
(int (&)[2]) @ADDR: {104 'h', 105 'i'}
END
    done
}

@test "Iota's strings and S's variables print" {
    local target
    for target in x86-64 i386; do
        PROGRAM=variables.mod debug "$target" -O0 'break variables.mod:6' 'info locals' \
            'print words' 'print greeting'
        said <<'END'
joined = ADDR "ho!"
empty = ADDR ""
(string (&)[2]) @ADDR: {ADDR "ho", ADDR "ho"}
(string) ADDR "!"
END
        PROGRAM=variables.s debug "$target" -O0 'break variables.s:2' 'print i' next next 'print a' \
            'break variables.s:8' continue 'info locals' next 'print last'
        printf '%s\n' 0 '(int (&)[3]) @ADDR: {0, 0, 0}' 'a = @ADDR: {0, 1, 4}' 'i = 3' 'last = 0' 4 | said
    done
}

@test "a breakpoint in a loop's test stops in every round, and sees what the test declares" {
    PROGRAM=retested.tig debug x86-64 -O0 'break retested.tig:3' 'print left' continue 'print left'
    printf '%s\n' 20 10 | said
}

@test "only -g -O0 describes variables, sdt-opt drops that, and a wrong description is refused" {
    local source=$TESTS/x86/variables.i9
    sdtc -g -O0 --emit=canon "$source" >in.json
    [ "$(jq -c '[.fragments[] | select(.debug).label]' in.json)" = '["count","many","main"]' ]
    diff <(sdtc -g --emit=ir "$source") <(sdtc -O0 --emit=ir "$source")
    [ "$(sdt-opt in.json | jq 'any(.fragments[]; .debug)')" = false ]
    diff <(sdt-x86 -g in.json) <(sdt-select in.json | jq -S . | sdt-allocate | sdt-emit -g)
    local change
    for change in 'variables[0].type = 99' 'variables[0].parameter = 9' 'variables[0].scope = [1]' \
        'types[0] = {kind: "array", element: -1}' 'types[0] = {kind: "record", fields: [], parts: [0]}'; do
        jq "(.fragments[] | select(.label == \"many\")).debug.$change" in.json >wrong.json
        run -1 sdt-verify wrong.json
        [[ $output == *".debug.${change%%\[*}[0]"* ]]
    done
}
