# What every tool has in common: --help, --version, a notice on a terminal, and colour.
load helper

FILTERS=(parse check translate canon opt x86 select allocate emit tac place run verify show)

tools() {
    cd "$SDT_BIN" && echo sdtc sdt-*
}

# Runs a line of shell on a terminal whose input has ended, and prints what appears on it.
on_terminal() {
    TERM=xterm script --quiet --return --command "$1" /dev/null </dev/null
}

@test "every tool has help with an example, and the same version" {
    for tool in $(tools); do
        run -0 --separate-stderr "$tool" --help
        [[ ${lines[0]} == "Usage: $tool "* ]]
        [[ $output == *$'\nOptions:\n'*--version*$'\nExample'*"$tool"* ]]
        [ "$("$tool" --version)" = "$tool $(cat "$ROOT/bin/lib/version")" ]
    done
}

@test "every tool refuses an unknown option, and reports a full disk" {
    for tool in $(tools); do
        run -2 "$tool" --no-such-option
        [ "$output" = "$tool: unknown option '--no-such-option'; try '$tool --help'" ]
        run -2 bash -c "$tool --version >/dev/full"
        [[ $output == "$tool: cannot write"* ]]
    done
}

@test "a filter on a terminal says what it is waiting for" {
    for command in "${FILTERS[@]/#/sdt-}" 'sdtc -'; do
        run on_terminal "NO_COLOR=1 $command"
        [[ ${lines[0]} == "${command% -}: waiting for "*"standard input"* ]]
    done
}

@test "messages are coloured on a terminal, and only there, and not under NO_COLOR" {
    echo '1 + "a"' >bad.tig
    for command in 'sdtc bad.tig' 'sdt-parse bad.tig | sdt-check' 'sdtc none.tig' 'sdt-blame bad.tig' \
        'sdt-canon none.json'; do
        run on_terminal "$command"
        [[ $output == *$'\e['* ]]
        run on_terminal "export NO_COLOR=1; $command"
        [[ -n $output && $output != *$'\e'* ]]
        run bash -c "$command" </dev/null
        [[ -n $output && $output != *$'\e'* ]]
    done
}

@test "a program run on a terminal reads from it" {
    run -0 script --quiet --return --command "sdtc --run $(printf %q "$EXAMPLES/collatz.s")" /dev/null <<<27
    [[ $output == *111* ]]
}

# completes WORD...: prints the completions of the last word, split as the shell would.
completes() {
    local COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMPREPLY
    _sdt "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    echo "${COMPREPLY[*]}"
}

@test "bash completes options and their values" {
    # shellcheck source=/dev/null
    source "$ROOT/common/make/completion.bash"
    [ "$(completes sdtc --ver)" = '--verify --version' ]
    [ "$(completes sdtc -O)" = '-O0 -O1' ]
    [ "$(completes sdt-x86 --tar)" = '--target=' ]
    [ "$(completes sdt-x86 --target =)" = 'i386 x86-64' ]
    [ "$(completes sdtc --emit = t)" = 'typed tac' ]
    [ "$(completes sdtc --emit = a)" = 'ast assem allocated' ]
    [ "$(completes sdtc --pass al)" = 'allocate=' ]
    [ "$(completes sdt-blame --after c)" = 'check= canon=' ]
    [ -z "$(completes sdtc --keep '')" ]
    complete -p sdt-run
}
