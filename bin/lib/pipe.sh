# shellcheck shell=bash
# Runs the plan as one pipe, yet reports as if the steps had run one after another.
#
# When a step fails, later steps fail too, on a cut-off document, and earlier ones would on a closed
# pipe. So a step that stops early has the rest of its input read for it. No earlier step then
# fails on its account, and the first failure in the order of the pipe is the cause.

readonly STATUS_TERMINATED=143

skip_input() {
    cat >/dev/null
}

# The status goes in the name of an empty file, which even a full disk has room for. When the input
# has ended, so has every earlier step, and nothing that still runs can matter.
stop_pipe() {
    : >"$work/$1.failed.$2"
    skip_input
    kill -KILL 0
}

supervise_step() {
    local status file=$work/$1.output
    if [[ ${step_role[$1]} == own ]]; then
        (become_own_pass "$1") || stop_pipe "$1" $?
    else
        command_succeeds "$1" "$file" || stop_pipe "$1" "$status"
        cat -- "$file"
        skip_input
    fi
}

# Passes on the output of step $1 by way of a file, for --keep and --verify.
inspect_step() {
    local file
    file_of_step "$1"
    cat >"$file" || stop_pipe "$1-copy" "$STATUS_FAILURE"
    ((!verify)) || verify_step "$1" "$file" 2>"$work/$1-verify.log" || stop_pipe "$1-verify" $?
    exec cat -- "$file"
}

run_stages() {
    local i stages=
    for i in "${!step_pass[@]}"; do
        stages+=" | supervise_step $i"
        [[ $verify == 0 && -z $keep ]] || stages+=" | inspect_step $i"
    done
    trap '' XFSZ
    eval "${stages# | }" <"$source_file" >"$1" 2>/dev/null
}

# Sets `status` to that with which step $1, or its copy or check, failed; false if it did not.
find_failure() {
    local marks=("$work/$1".failed.*)
    status=${marks[0]##*.}
    [[ -e ${marks[0]} ]]
}

# Sets `who` to the name of step $1 in a message.
name_step() {
    case ${step_role[$1]} in
    own) who=sdt-${step_pass[$1]} ;;
    replacement) who="the replacement for ${step_pass[$1]} (${step_command[$1]})" ;;
    filter) who="the filter after ${step_pass[$1]} (${step_command[$1]})" ;;
    esac
}

# A step's own message stands alone. Ours is for a step that could not give one, and for a pass
# that is only the first to read what a user's command wrote.
report_failed_step() {
    local index=$1 status=$2 who ending
    [[ $status != no-room ]] || fail_full_disk
    [[ $status == flooded ]] || tail -c 1M -- "$work/$index.log" >&2 2>/dev/null # it may have been endless
    if [[ ! -s $work/$index.log ]] || was_stopped "$status" || is_signal "$status"; then
        name_step "$index"
        describe_ending "$status"
        [[ ${step_role[index]}$status != "own$STATUS_FAILURE" ]] || ending+=": the disk may be full"
        say "$who $ending"
    elif ((index > 0 && status == STATUS_FAILURE)) &&
        [[ ${step_role[index]} == own && ${step_role[index - 1]} != own ]]; then
        name_step $((index - 1))
        say "that input was written by $who"
    fi
    ! was_stopped "$status" || status=$STATUS_FAILURE
    exit "$status"
}

report_invalid_output() {
    local who
    show_log "$1-verify"
    name_step "$1"
    fail "stopped at the output of $who"
}

keep_output_of() {
    local file name
    file_of_step "$1"
    file=${file##*/}
    if [[ $file == asm* ]]; then name_output "$keep" "${file#asm}"; else name_output "$keep" ".$file"; fi
    save "$work/$file" "$name"
}

# run_pipe FILE: returns only if every step succeeded, and the file has the last one's output.
run_pipe() {
    local i status who pipe_status=0 force_colour=
    ! has_colour || force_colour=1
    ! has_commands || settle_limits
    make_work_folder
    run_job run_stages "$1" || pipe_status=$?
    for i in "${!step_pass[@]}"; do
        ! find_failure "$i" || report_failed_step "$i" "$status"
        show_log "$i"
        ! find_failure "$i-copy" || fail_full_disk
        [[ -z $keep ]] || keep_output_of "$i"
        ! find_failure "$i-verify" || report_invalid_output "$i"
    done
    ((pipe_status != STATUS_TERMINATED)) || fail "a command killed the whole pipe, as 'kill 0' does"
    ((pipe_status == 0)) || fail_full_disk
    name_step "$i"
    [[ -s $1 ]] || fail "$who wrote nothing"
}
