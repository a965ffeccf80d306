# sdt-blame --hunt, beyond finding and shrinking: see also blame.bats.
load helper

setup() {
    setup_with_tmpdir
}

teardown() {
    no_temporary_files
}

@test "the verdict comes first, names the rule, and does not depend on -j" {
    for jobs in 1 3; do
        run -1 sdt-blame -j $jobs --hunt 5 -o small.s --pass 'translate=sdt-translate | sed s/MINUS/PLUS/g'
        echo "$output" >"report$jobs"
    done
    [[ ${lines[0]} == 'Found in program '*": translate changed the program's behaviour." ]]
    [[ ${lines[1]} == 'Shrinking the '*' bytes from the case "'* ]]
    cmp report1 report3
}

@test "a fault that only IR shows is written beside the output" {
    run -1 sdt-blame --hunt 5 -o small.s --pass 'canon=sdt-canon | sed s/UGT/GT/g'
    [ ! -e small.s ]
    [ "$(wc -l <small.ir)" -lt 15 ]
    run -1 sdt-blame --pass 'canon=sdt-canon | sed s/UGT/GT/g' small.ir
}

@test "a checker is given wrong programs" {
    echo 'print("")' >right.tig
    run -1 sdt-blame --hunt 5 --pass 'check=sdt-check || sdtc --emit=typed right.tig'
    [ "${lines[-1]}" = 'check accepted a wrong program' ]
    run -1 sdtc small.tig
}

@test "SDT_SOURCE is the candidate" {
    # shellcheck disable=SC2016
    run -0 sdt-blame --target=x86-64 --lang=s --hunt 2 --pass 'parse=cmp - "$SDT_SOURCE" && sdt-parse "$SDT_SOURCE"'
    [ "$output" = 'all stages agree on 2 programs' ]
}

@test "a fault that does not repeat is still a fault" {
    run -1 sdt-blame -j 1 --lang=s --hunt 5 --after 'canon=mkdir once 2>/dev/null && exit 9; cat'
    [[ ${lines[-1]} == 'the filter after canon is flaky: '*'canon crashed' ]]
    [ -s small.blame/canon.json ]
}

@test "an interruption gives the count, and once there is a fault the verdict and the files" {
    mkfifo reached
    # stall COUNT: the command's COUNTth run tells the test so, and waits to be stopped.
    stall() { echo "echo >>runs; [ \$(wc -l <runs) != $1 ] || { echo >reached; sleep 1000; }"; }
    interrupt() {
        rm -f runs
        env --default-signal=INT sdt-blame -j 1 --timeout=0 --lang=s --hunt 9 --pass "$1" >report 2>messages &
        read -r <reached
        kill -INT $!
        wait $! && status=0 || status=$?
        [ "$status" = 130 ]
    }
    interrupt "canon=$(stall 4); sdt-canon"
    grep -q 'interrupted after 3 programs' messages
    [ ! -s report ]
    interrupt "canon=$(stall 3); exit 9"
    grep -q 'interrupted after 1 programs' messages
    [ "$(tail -n 1 report)" = 'canon crashed' ]
    [ -s small.s ]
    [ -s small.blame/ir.json ]
}
