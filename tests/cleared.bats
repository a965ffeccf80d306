# Sound passes, ours and others', are cleared by the built-in suite and by a hunt.
load helper

@test "every case of the built-in suite passes at every stage of ours" {
    run -0 sdt-blame --suite --target=x86-64
    [[ ${lines[-1]} =~ ^[0-9]{3}\ of\ [0-9]{3}\ cases\ pass$ ]]
}

@test "the passes in Python are cleared" {
    for pass in translate canon x86; do
        passes+=(--pass "$pass=$PYTHON '$TESTS/passes/$pass.py'")
    done
    run -0 sdt-blame --hunt 12 --target=x86-64 "${passes[@]}"
    [ "$output" = 'all stages agree on 12 programs' ]
}

@test "the Tiger implementation in Python is cleared" {
    tiger="$PYTHON '$TESTS/passes/tiger.py'"
    run -0 sdt-blame --hunt 12 --compiler "$tiger --check {}" --execute "$tiger {}"
    [ "$output" = 'all stages agree on 12 programs' ]
}
