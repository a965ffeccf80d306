# shellcheck shell=bash
# Messages, a temporary folder, and child jobs. However sdtc ends, its jobs are stopped and its
# temporary files removed.

readonly STATUS_FAILURE=2

work=     # the temporary folder, once one is needed
drafts=() # unfinished output files outside it
job=      # what to kill to stop the running job: a process, or minus a process group

# The same rule as the tools'.
has_colour() {
    [[ -z ${NO_COLOR-} ]] && [[ -n ${CLICOLOR_FORCE-} || (-t 2 && ${TERM-} != dumb) ]]
}

say() {
    if has_colour; then
        printf '\033[1m%s:\033[0m %s\n' "$tool" "$1" >&2
    else
        printf '%s: %s\n' "$tool" "$1" >&2
    fi
}

fail() {
    say "$1"
    exit "$STATUS_FAILURE"
}

show_log() {
    [[ ! -s $work/$1.log ]] || cat -- "$work/$1.log" >&2
}

fail_full_disk() {
    fail "cannot write temporary files in ${work%/*}: the disk may be full"
}

usage_error() {
    fail "$1; try '$tool --help'"
}

# quote VARIABLE WORD...: sets VARIABLE to the words as one would type them in a shell.
quote() {
    local quoted_word quoted_words=()
    for quoted_word in "${@:2}"; do
        if [[ $quoted_word == *[[:cntrl:]]* ]]; then
            printf -v quoted_word %q "$quoted_word"
        elif [[ -z $quoted_word || $quoted_word == *[![:alnum:]_./=:,+@%-]* ]]; then
            quoted_word="'${quoted_word//\'/\'\\\'\'}'"
        fi
        quoted_words+=("$quoted_word")
    done
    printf -v "$1" %s "${quoted_words[*]}"
}

# attempt WHAT COMMAND...: runs the command as a job; if it fails, so does the script, with "cannot
# WHAT" and the system's reason. A closed pipe or a size limit is then an error like any other.
attempt() {
    local reason
    make_work_folder
    { trap '' PIPE XFSZ && "${@:2}"; } <&0 2>"$work/reason" &
    job=$!
    finish_job && return
    IFS= read -r -d '' reason <"$work/reason"
    reason=${reason%$'\n'}
    reason=${reason##*: }
    fail "cannot $1: ${reason:-the disk may be full}"
}

# Runs a command in a process group of its own, so that all that it starts can be stopped with it.
run_job() {
    set -m
    TMPDIR=$work "$@" &
    job=-$!
    set +m
    finish_job
}

# Unlike a command in the foreground, `wait` lets a signal's trap run at once.
finish_job() {
    local status=0
    wait "${job#-}" 2>/dev/null || status=$?
    [[ $job != -* ]] || kill -KILL -- "$job" 2>/dev/null
    job=
    return "$status"
}

stop_job() {
    kill -KILL -- "$job"
    finish_job
} 2>/dev/null

clean_up() {
    trap '' INT TERM HUP
    [[ -z $job ]] || stop_job
    [[ -z $work${drafts[*]} ]] || rm -rf -- ${work:+"$work"} "${drafts[@]}" 2>/dev/null
    trap - INT TERM HUP EXIT
}

# Ends by the same signal, so that a loop in the calling shell stops too.
interrupted() {
    say interrupted
    clean_up
    kill -s "$1" $$
}

set_traps() {
    trap clean_up EXIT
    trap 'interrupted INT' INT
    trap 'interrupted TERM' TERM
    trap 'interrupted HUP' HUP
    trap : PIPE # so that a write to a closed pipe returns an error
}

make_work_folder() {
    [[ -z $work ]] || return 0
    local parent=${TMPDIR:-/tmp}
    [[ $parent == /* ]] || parent=$PWD/$parent
    work=$(exec mktemp -d "$parent/sdt.XXXXXXXX" 2>/dev/null) ||
        fail "cannot make a temporary folder in $parent; set TMPDIR to another"
}
