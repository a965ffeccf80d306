# shellcheck shell=bash
# Runs the plan as a plain pipe, with one process for each pass and no files for their messages.
#
# That is enough if every pass succeeds and says nothing. At the first message or failure the pipe
# is stopped, and pipe.sh runs it again to report on it. Our passes do the same each time.

# A job. Its first line is a pass's message, or else its own status. It then waits to be stopped,
# because bash closes the descriptors of a coprocess that has ended.
run_plain_pipe() {
    local stages
    printf -v stages ' | %s' "${step_command[@]}"
    set -o pipefail
    trap '' XFSZ
    eval "${stages# | }" <"$source_file" >"$1"
    echo "$$ status $?"
    read -r
}

# try_plain_pipe FILE: true if the file has the last step's output, and there is nothing to report.
try_plain_pipe() {
    local first_line=
    if has_commands || [[ $verify == 1 || -n $keep ]]; then return 1; fi
    [[ -z $prelude || -f $prelude ]] || return 1 # a stream cannot be read again
    set -m
    coproc { run_plain_pipe "$1" 2>&1; }
    job=-$!
    set +m
    read -r first_line <&"${COPROC[0]}"
    stop_job
    [[ $first_line == "$$ status 0" && -s $1 ]]
}
