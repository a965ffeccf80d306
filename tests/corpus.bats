# Every program under programs/ and errors/, on every engine. tests/corpus says how.
load helper

@test "Tiger programs behave the same on every engine" {
    "$TESTS/corpus" "$TESTS/programs/tiger"
}

@test "Iota9 programs behave the same on every engine" {
    "$TESTS/corpus" "$TESTS/programs/iota9"
}

@test "Iota programs behave the same on every engine" {
    "$TESTS/corpus" "$TESTS/programs/iota"
}

@test "S programs and T listings behave the same on every engine" {
    "$TESTS/corpus" "$TESTS"/programs/[st]
}

@test "wrong programs are refused with the expected messages" {
    "$TESTS/corpus" "$TESTS/errors"
}

@test "the runner notices a wrong output, status or message" {
    echo 'print("a")' | tee output.tig status.tig message.tig >right.tig
    printf a | tee status.out message.out >right.out
    printf b >output.out
    echo 3 >status.status
    echo oops >message.err
    run -1 "$TESTS/corpus" -e typed .
    [[ $output == *"output.tig [typed]: stdout differs"* ]]
    [[ $output == *"status.tig [typed]: wanted status 3"* ]]
    [[ $output == *"message.tig [typed]: stderr differs"* ]]
    [ "${lines[-1]}" = "1 passed, 3 failed" ]
}

@test "the manual's examples behave the same on every engine" {
    "$TESTS/corpus" "$EXAMPLES"
}
