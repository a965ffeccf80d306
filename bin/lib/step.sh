# shellcheck shell=bash
# Runs one step of the plan, and says in words how it ended.

readonly STATUS_TIMED_OUT=124 STATUS_KILLED=137

# More than any document: what stops a command that writes without end from filling the disk.
readonly MOST_KILOBYTES=$((2 << 20))

limit_own_passes=0 # the time limit is for users' commands alone, unless ours are suspects too

# Gives the steps what they need from the environment, and settles the time limit.
prepare_steps() {
    PATH=$bin:$PATH
    force_colour=
    ! has_colour 2 || force_colour=1
    if [[ -z $time_limit && ($limit_own_passes == 1 || "${step_role[*]}" =~ replacement|filter) ]]; then
        time_limit=$((20 + $(wc -c <"$source_file") / 10000))
    fi
}

# limited SECONDS COMMAND...: the status is STATUS_TIMED_OUT if the time ran out.
limited() {
    local status=0 start=$SECONDS
    timeout --foreground --kill-after=1 "$@" || status=$?
    if ((status == STATUS_KILLED && $1 > 0 && SECONDS - start >= $1)); then
        status=$STATUS_TIMED_OUT
    fi
    return "$status"
}

# run_step INDEX [EXTRA_SECONDS], from standard input to standard output. Messages are held in
# INDEX.log: whether they are worth showing is known only when the earlier steps have ended.
run_step() {
    local log=$work/$1.log limit=
    if [[ ${step_role[$1]} == own ]]; then
        ((!limit_own_passes)) || limit="limited $time_limit"
        eval "CLICOLOR_FORCE=$force_colour $limit ${step_command[$1]}" '2>"$log"'
    else
        [[ $(ulimit -f) != unlimited ]] || ulimit -S -f "$MOST_KILOBYTES"
        SDT_SOURCE=$source_name SDT_LANG=$language SDT_TARGET=$target \
            limited $((time_limit ? time_limit + ${2-0} : 0)) \
            "$BASH" -c "exec 2>&3 3>&-; ${step_command[$1]}" "${step_pass[$1]}" 3>"$log"
    fi
}

# verify_step INDEX FILE: is the file a sound document of the stage that the step should write?
verify_step() {
    [[ ${step_stage[$1]} != asm ]] || return 0
    CLICOLOR_FORCE=$force_colour sdt-verify --stage="${step_stage[$1]/opt/canon}" <"$2"
}

is_signal() {
    (($1 > 128 && $1 <= 128 + 64))
}

# Sets `ending` to what status $1 says of a step.
describe_ending() {
    if (($1 == STATUS_TIMED_OUT)); then
        ending="did not finish within $time_limit s (--timeout sets the limit)"
    elif is_signal "$1"; then
        ending="was killed by SIG$(kill -l "$1")"
    else
        ending="failed with status $1"
    fi
}

show_log() {
    [[ ! -s $work/$1.log ]] || cat -- "$work/$1.log" >&2
}
