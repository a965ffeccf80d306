#!/usr/bin/env bats
# The runtime and the collector by themselves, driven from C on both targets. What the languages'
# libraries do is tested on every engine by tests/programs/*/runtime_*.
load helper

TARGETS=(i386 x86-64)

setup_file() {
    cd "$BATS_FILE_TMPDIR" || return
    link_scenarios i386 -m32 elf_i386
    link_scenarios x86-64 -m64 elf_x86_64
}

link_scenarios() {
    local runtime=$SDT_BIN/runtime/$1
    gcc "$2" -O1 -ffreestanding -fno-pie -fno-stack-protector -I"$ROOT/common" \
        -c "$TESTS/runtime/scenarios.c" -o "$1.o"
    ld -m "$3" -static "$runtime/start.o" "$1.o" "$runtime/libsdt.a" -o "$1"
}

# on TARGET EXECUTABLE [ARGUMENT...]
on() {
    if [[ $1 == i386 ]]; then qemu-i386 "${@:2}"; else "${@:2}"; fi
}

# scenario TARGET NAME. Its output starts with the ">" of a constructor.
scenario() {
    on "$1" "$BATS_FILE_TMPDIR/$1" "$2"
}

# passes NAME...
passes() {
    local target name
    for name; do
        for target in "${TARGETS[@]}"; do
            [[ $(scenario "$target" "$name") == '>ok' ]] || { echo "$name on $target" && false; }
        done
    done
}

# fails NAME MESSAGE [INPUT [OUTPUT]]
fails() {
    local target status
    printf '%b' "${3-}" >input
    for target in "${TARGETS[@]}"; do
        status=0
        scenario "$target" "$1" <input >out 2>err || status=$?
        diff <(echo "120 runtime error: $2") <(echo "$status $(<err)")
        diff <(printf '>%b' "${4-}") out
    done
}

# link_with_libc TARGET NAME
link_with_libc() {
    local bits=64
    [[ $1 != i386 ]] || bits=32
    gcc "-m$bits" -O1 -no-pie -pthread -I"$ROOT/common" "$TESTS/runtime/$2.c" \
        "$SDT_BIN/runtime/$1/libsdt.a" -o "$2"
}

@test "the runtime defines every routine, and no name that a program could" {
    local target
    sed -n 's/^ *X([A-Z_]*, \([a-z_]*\),.*/sdt_\1/p' "$ROOT/common/ir/routines.h" | sort >routines
    grep -qx sdt_exit routines
    for target in "${TARGETS[@]}"; do
        nm -gP "$SDT_BIN/runtime/$target/"{start.o,libsdt.a} >symbols
        awk '$2 == "T" { print $1 }' symbols | sort >defined
        [[ -z $(comm -23 routines defined) ]]
        awk 'NF > 1 && $2 !~ /[wv]/ && $1 !~ /^(sdt)?_/ { print $1 }' symbols | diff - <(echo main)
    done
}

@test "the collector keeps what is reachable" {
    passes interior_pointers joined_arrays mixed_sizes
}

@test "a list of ten million nodes is marked without recursion" {
    [[ $(scenario x86-64 long_list) == '>ok' ]]
}

@test "short strings are right at every length, also at the end of a page" {
    passes short_strings
}

@test "long arrays are aligned for vector loads" {
    passes aligned_arrays
}

@test "the heap can exceed 2 GB" {
    passes big_heap
}

@test "garbage of every kind is reused" {
    local kind
    for kind in records strings arrays lookalikes; do
        [[ $(ulimit -v 200000 && scenario x86-64 "garbage_$kind") == '>ok' ]]
    done
}

@test "SDT_GC_STRESS collects at once and poisons what it frees" {
    local target
    for target in "${TARGETS[@]}"; do
        [[ $(scenario "$target" hidden_pointer) == $'>5\nok' ]]
        [[ $(SDT_GC_STRESS=junk scenario "$target" hidden_pointer) == $'>5\nok' ]]
        [[ $(SDT_GC_STRESS=1 scenario "$target" hidden_pointer) == $'>-559038737\nok' ]]
    done
    SDT_GC_STRESS=997 passes interior_pointers joined_arrays
}

@test "exhausted memory is a run-time error" {
    fails endless_allocation 'out of memory'
    fails longest_array 'out of memory'
}

@test "the stack holds 100,000 frames of 4 KB, even under a limit on memory" {
    [[ $(ulimit -v 2000000 && scenario x86-64 large_frames) == '>ok' ]]
}

@test "faults are run-time errors, after earlier output" {
    fails endless_recursion 'stack overflow'
    fails invalid_access 'invalid memory access'
    fails unchecked_division 'division by zero'
}

@test "a failed write gives one message" {
    local target
    for target in "${TARGETS[@]}"; do
        run -120 bash -c "$(declare -f on scenario); scenario $target none >/dev/full"
        [[ $output == 'runtime error: cannot write the output: no space left on device' ]]
        { scenario "$target" endless_output 2>err || echo $? >>err; } | head -c 1 >/dev/null
        diff - err <<<$'runtime error: cannot write the output: broken pipe\n120'
    done
}

@test "numbers are read as people type them" {
    local ended='read: expected an integer but the input has ended' text
    fails echo_ints "$ended" '\xef\xbb\xbf12\r\n\t+007 -2147483648\r2147483647' \
        '12\n7\n-2147483648\n2147483647\n'
    for text in x 1x - '+-1' 1.5 '1\0' 99999999999x '\xef\xbb'; do
        fails echo_ints 'read: the input is not an integer' "$text"
    done
    for text in 2147483648 -2147483649 18446744073709551617; do
        fails echo_ints 'read: the integer does not fit in 32 bits' "$text"
    done
}

@test "lines of any length are read without their ends" {
    local target long
    long=$(seq -s, 60000)
    for target in "${TARGETS[@]}"; do
        printf 'a\r\n\n%s\r\nb\rc\0\nd' "$long" | scenario "$target" echo_lines >out
        cmp out <(printf '>a||%s|b\rc\0|d|ok' "$long")
    done
}

@test "output is flushed before the program waits for input" {
    local prompt
    mkfifo questions answers
    scenario x86-64 echo_lines <answers >questions 3>&- &
    {
        read -r -n 1 -t 20 prompt
        echo "$prompt" >&5
        exec 5>&-
        cat >rest
    } 5>answers <questions
    wait $!
    [[ $(<rest) == '>|ok' ]]
}

@test "a C main can use the runtime, from any thread" {
    local target
    for target in "${TARGETS[@]}"; do
        link_with_libc "$target" host
        run -3 on "$target" ./host one
        [[ $output == 'main 7 thread 72' ]]
    done
    ulimit -v 200000
    run -3 ./host
}

@test "the archive supplies a main, and print keeps its order with printf" {
    local target
    for target in "${TARGETS[@]}"; do
        link_with_libc "$target" guest
        run -120 on "$target" ./guest
        [[ $output == 'abc 1runtime error: field of a nil record' ]]
    done
}
