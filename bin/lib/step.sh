# shellcheck shell=bash
# Runs one step of the plan, and says in words how it ended.

# Ends in status 124, or in 137 if the command would not stop when asked.
readonly TIMEOUT='timeout --foreground --kill-after=1'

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

# ran_out_of_time STATUS ELAPSED LIMIT: a command may end in the same status by itself, but sooner.
ran_out_of_time() {
    ((($1 == 124 || $1 == 137) && $3 > 0 && $2 >= $3))
}

# become_step INDEX [EXTRA_SECONDS]: replaces this process with the step, a filter. Its messages are
# held in INDEX.log: whether they are worth showing is known only when the earlier steps have ended.
become_step() {
    local log=$work/$1.log command=${step_command[$1]} limit=$((time_limit ? time_limit + ${2-0} : 0))
    if [[ ${step_role[$1]} == own ]]; then
        ((!limit_own_passes)) || command="$TIMEOUT $limit $command"
        CLICOLOR_FORCE=$force_colour eval "exec $command" 2>"$log"
    fi
    ulimit -f "$MOST_KILOBYTES"
    # The command's messages go by way of descriptor 3, apart from those of `timeout`.
    SDT_SOURCE=$source_name SDT_LANG=$language SDT_TARGET=$target \
        exec $TIMEOUT "$limit" "$BASH" -c "exec 2>&3 3>&-; $command" "${step_pass[$1]}" 3>"$log"
}

# step_succeeds COMMAND...: runs a command that becomes a step. Sets `status` to its status, or "hung".
step_succeeds() {
    local start=$SECONDS
    status=0
    "$@" || status=$?
    ! ran_out_of_time "$status" $((SECONDS - start)) "${time_limit:-0}" || status=hung
    [[ $status == 0 ]]
}

# verify_step INDEX FILE: is the file a sound document of the stage that the step should write?
verify_step() {
    [[ ${step_stage[$1]} != asm ]] || return 0
    CLICOLOR_FORCE=$force_colour sdt-verify --stage="${step_stage[$1]/opt/canon}" <"$2"
}

is_signal() {
    [[ $1 != hung ]] && (($1 > 128 && $1 <= 128 + 64))
}

# Sets `ending` to what status $1 says of a step.
describe_ending() {
    if [[ $1 == hung ]]; then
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
