# shellcheck shell=bash
# Runs one step of the plan, and says in words how it ended.

# Ends in status 124, or in 137 if the command would not stop when asked.
readonly TIMEOUT='timeout --foreground --kill-after=1'

# How long a process that a command leaves behind may go on writing to the command's output.
readonly GRACE_SECONDS=2

most_megabytes= # more than any document: what stops an endless writer from filling the disk

settle_limits() {
    local kilobytes=$(($(wc -c <"$source_file") / 1000))
    time_limit=${time_limit:-$((20 + kilobytes / 10))}
    most_megabytes=$((256 + 4 * kilobytes < 2048 ? 256 + 4 * kilobytes : 2048))
}

# A step's messages are held in INDEX.log: whether they are worth showing is known only when the
# earlier steps have ended.

become_own_pass() {
    CLICOLOR_FORCE=$force_colour eval "exec ${step_command[$1]}" 2>"$work/$1.log"
}

# The command's messages go by way of descriptor 3, apart from those of `timeout`.
start_command() {
    SDT_SOURCE=$source_name SDT_LANG=$language SDT_PRELUDE=$prelude SDT_TARGET=$target $TIMEOUT "$time_limit" \
        "$BASH" -c "exec 2>&3 3>&-; ${step_command[$1]}" "${step_pass[$1]}" 3>"$work/$1.log"
}

# relay_command INDEX FILE: copies the command's output to the file, and prints its status as soon as
# it exits. The copy goes on while anything holds that output open, and keeps ours open as long.
relay_command() {
    ulimit -f $((most_megabytes << 10))
    { start_command "$1" 4>&-; echo $? >&4; } | cat >"$2" || : >"$2.cut"
} 4>&1

# run_command INDEX FILE: runs a user's command, with its status, in a shell that is about to end.
# The output is collected in the file, so no later step waits for a process that is left behind.
run_command() {
    local status
    exec 5<&0 >/dev/null # the relay must not hold our own output open
    {
        read -r status || status=$STATUS_FAILURE
        read -r -t "$GRACE_SECONDS"
    } < <(relay_command "$@" <&5 5<&-)
    return "$status"
}

# command_succeeds INDEX FILE: sets `status` to the command's, or to "hung" or "flooded" if a limit
# stopped it, or to "no-room" if the file was cut short.
command_succeeds() {
    local start=$SECONDS
    status=0
    (run_command "$@") || status=$?
    # A command may end in timeout's status by itself, but sooner.
    (((status != 124 && status != 137) || time_limit == 0 || SECONDS - start < time_limit)) || status=hung
    if [[ -e $2.cut ]]; then
        if (($(wc -c <"$2") >= most_megabytes << 20)); then status=flooded; else status=no-room; fi
    fi
    [[ $status == 0 ]]
}

# verify_step INDEX FILE: is the file a sound document of the stage that the step should write?
verify_step() {
    [[ ${step_stage[$1]} != asm ]] || return 0
    CLICOLOR_FORCE=$force_colour sdt-verify --stage="${step_stage[$1]/opt/canon}" <"$2"
}

was_stopped() {
    [[ $1 == hung || $1 == flooded ]]
}

is_signal() {
    ! was_stopped "$1" && (($1 > 128 && $1 <= 128 + 64))
}

# Sets `ending` to what status $1 says of a step.
describe_ending() {
    if [[ $1 == hung ]]; then
        ending="did not finish within $time_limit s (--timeout sets the limit)"
    elif [[ $1 == flooded ]]; then
        ending="was stopped after it had written $most_megabytes MB"
    elif is_signal "$1"; then
        ending="was killed by SIG$(kill -l "$1")"
    else
        ending="failed with status $1"
    fi
}

# Sets `file` to the place for what step $1 writes.
file_of_step() {
    file=$work/${step_label[$1]}.json
    [[ ${step_stage[$1]} != asm ]] || file=${file%json}s
}
