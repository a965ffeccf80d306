# sdt-blame --suite.
load helper

setup() {
    setup_with_tmpdir
    mkdir -p course/{sums,quotients,errors}
    echo 'printi(ord(getchar()) + 1)' >course/sums/one_is_added.tig
    printf a >course/sums/one_is_added.in
    printf 98 >course/sums/one_is_added.out
    echo 'let var n := 8 in printi(n / 2) end' >course/quotients/eight_is_halved.tig
    echo '{ int n; n = 9; print(n / 3); }' >course/quotients/nine_is_divided.s
    echo '1 + "a"' >course/errors/strings_are_not_added.tig
    WRONG=(--pass 'translate=sdt-translate | sed s/DIV/MUL/' --pass check=sdt-check)
}

teardown() {
    no_temporary_files
}

@test "a suite goes on after a fault, counts by topic, and names the way round" {
    run -1 sdt-blame --suite course "${WRONG[@]}" --keep kept
    [[ $output == 'failed: quotients: eight is halved'*'failed: quotients: nine is divided'* ]]
    [[ $output == *$'\nerrors            1 of 1\nquotients         0 of 2\nsums              1 of 1\n'* ]]
    [[ ${lines[-2]} == *' --without=division' ]]
    [ "${lines[-1]}" = '2 of 4 cases pass' ]
    grep -q MUL kept/quotients/eight_is_halved.tig/ir.json
    run -0 sdt-blame --suite course "${WRONG[@]}" --without=division
    [ "${lines[-1]}" = '2 of 2 cases pass; 2 skipped' ]
    echo 'function half(n: int): int = n / 2' >half.tih
    run -0 sdt-blame --suite course "${WRONG[@]}" --without=division --prelude half.tih
    [ "${lines[-1]}" = '2 of 2 cases pass; 2 skipped' ]
    run -0 sdt-blame --suite course "${WRONG[@]}" --without=quotients,errors
    [ "${lines[-1]}" = '1 of 1 cases pass' ]
}

@test "TAP" {
    run -1 sdt-blame --suite course "${WRONG[@]}" --format=tap --lang=tiger
    [ "$(grep -v '^#' <<<"$output")" = '1..3
ok 1 - errors: strings are not added
not ok 2 - quotients: eight is halved
ok 3 - sums: one is added' ]
}

@test "JSON fits its schema, and has the verdict and the place" {
    run -1 sdt-blame --suite course "${WRONG[@]}" --format=json
    echo "$output" >grades.json
    "$PYTHON" -m jsonschema -i grades.json "$ROOT/schema/grades.schema.json"
    [ "$(jq -c '.cases[1] | [.mark, .verdict, .place.line, .place.column]' grades.json)" = \
        '["failed","translate changed the program'\''s behaviour",1,28]' ]
    [ "$(jq -c '[.total.passed, .total.failed, .without]' grades.json)" = '[2,2,"division"]' ]
}

@test "the steps are those of the optimizer's output" {
    steps() { sdt-blame --suite course/sums --pass "opt=$1" --format=json | jq .cases[0].steps; }
    for optimizer in cat sdt-opt; do
        [ "$(steps $optimizer)" = "$(sdtc --emit=opt --pass opt=$optimizer course/sums/*.tig |
            sdt-run --profile --input course/sums/*.in 2>&1 | awk 'END { print $2 }')" ]
    done
}

@test "a case that is itself at fault counts against nobody" {
    printf 99 >course/sums/one_is_added.out
    echo 'printi(1)' >course/errors/is_right.tig
    echo 'printi(' >course/sums/is_wrong.tig
    echo 7 >course/quotients/eight_is_halved.status
    run -2 sdt-blame --suite course --pass check=sdt-check
    [ "${lines[-1]}" = '2 of 2 cases pass; 4 broken' ]
}

@test "the layout of our own tests is a suite" {
    run -0 sdt-blame --suite "$TESTS/errors" --pass check=sdt-check
    run -0 sdt-blame --suite "$TESTS/programs/s" --pass canon=sdt-canon
}

@test "bad usage" {
    mkdir empty
    for arguments in '--suite none' '--suite empty' '--suite --hunt 1' '--suite --without=nothing' \
        '--suite --format=xml' '--format=tap a.tig' '--suite --execute x' '--suite --compiler x --waive=all' \
        '--suite --compiler x --pass canon=cat' '--suite --target=arm'; do
        # shellcheck disable=SC2086
        run -2 sdt-blame $arguments </dev/null
        [[ ${#lines[@]} == 1 && $output == sdt-blame:* ]]
    done
}
