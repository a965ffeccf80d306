#!/usr/bin/env bats
# -g, tried in gdb: natively on x86-64, and for IA-32 through qemu's stub on a Unix socket.

load helper

# debug TARGET OPTION COMMAND...: builds steps.tig and runs the commands in gdb. The first is run
# before the program starts. What gdb says goes to the file log.
debug() {
    local command commands=(-ex "$3" -ex run) emulator=
    cp "$TESTS/x86/steps.tig" .
    sdtc -g "--target=$1" "$2" --link steps.tig -o steps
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
    sed -n 's/^#[0-9]* .* \([^ ]*\) () at steps.tig:\([0-9]*\)$/\1:\2/p' log | xargs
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
