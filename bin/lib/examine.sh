# shellcheck shell=bash
# Finds the first step at fault. The steps run one at a time, and each one's output is verified and
# run. The standard of comparison is the typed document from our own front end: its interpreter
# shares no logic with any later pass.

readonly STATUS_WRONG_PROGRAM=1

limit_own_passes=1
reference_step=  # the step that writes the standard
reference_limit= # milliseconds; empty for the time limit
least_limit=3000 # milliseconds that any other engine gets, however quick the standard was
suspect=         # if set, only this step and the users' commands before it are judged
show_steps=0

# What examine found. The fault is one of: crash, hang, invalid, refused, behaviour, endless; or,
# when the program itself is the trouble, wrong-source, endless-source or unrunnable-source (it needs
# C code). It is empty if all agree. A step that is only too-large is passed over.
fault=
culprit=      # the step
fault_status= # of a crash

has_commands_for() {
    [[ -n ${replacement[$1]-} || " ${filters[*]%%=*} " == *" $1 "* ]]
}

plan_reference() {
    local pass command
    for pass in "$@"; do
        own_command "$pass"
        add_step "$pass" own "$command" .standard
    done
    reference_step=$plan_end plan_end=-1
}

# Sets `step` to the last step of pass $1.
find_last_step() {
    for ((step = ${#step_pass[@]} - 1; step >= 0; step--)); do
        [[ ${step_pass[step]} != "$1" ]] || return 0
    done
    return 1
}

plan_branch() {
    local step
    find_last_step "$1"
    plan_end=$step
    plan_pass "$2"
}

plan_examination() {
    local route front
    if is_listing; then find_route tac; else find_route typed; fi
    front=("${route[@]}")
    if has_commands_for parse || has_commands_for check; then
        plan_reference "${front[@]}"
    else
        reference_step=$((${#front[@]} - 1))
    fi
    is_listing || find_route asm
    plan_passes "${route[@]}"
    is_listing && return
    [[ $source_language != s ]] || plan_branch check tac
    plan_branch translate place
}

# A job.
make_output() {
    local file
    file_of_step "${step_input[$1]}"
    exec <"$file"
    file_of_step "$1"
    [[ ${step_role[$1]} != own ]] || become_own_pass "$1" >"$file"
    run_command "$1" "$file"
} 2>/dev/null

# A job. An ast document runs by way of our checker.
check_tree() {
    CLICOLOR_FORCE=$force_colour sdt-check <"$1" >"$work/checked.json" 2>"$work/fault.log"
}

# Each judge sets `fault` and is false if it finds one. Messages that explain it go to fault.log.

judge_ending() {
    local status file
    file_of_step "$1"
    step_succeeds "$file" run_job make_output "$1" && return
    [[ $status != no-room ]] || fail_full_disk
    # shellcheck disable=SC2034 # for the report
    fault_status=$status
    cp -- "$work/$1.log" "$work/fault.log" 2>/dev/null || fail_full_disk
    if was_stopped "$status"; then
        fault=hang
    elif ((status == STATUS_WRONG_PROGRAM && $1 <= reference_step)); then
        fault=wrong-source
    elif [[ ${step_role[$1]}:${step_pass[$1]}:$status == own:tac:$STATUS_WRONG_PROGRAM ]]; then
        fault=too-large
    else
        ! grep -q 'No space left on device' "$work/fault.log" || fail_full_disk
        fault=crash
    fi
    return 1
}

# True if the linker missed a function that the program leaves to C.
lacks_c_function() {
    local file symbol
    file_of_step "$reference_step"
    find_undefined_symbol && sdt-translate <"$file" | grep -Eq "^\{\"kind\":\"extern\".*\"label\":\"$symbol\""
} 2>/dev/null

judge_form() {
    local file kind=invalid
    file_of_step "$1"
    if [[ ${step_stage[$1]} == asm ]]; then
        run_job link_program "$file" "$work/program" && return
        ! lacks_c_function || kind=unrunnable-source
        mv -f -- "$work/link.log" "$work/fault.log"
    else
        verify_step "$1" "$file" 2>"$work/fault.log" && return
    fi
    ! grep -q 'No space left on device' "$work/fault.log" || fail_full_disk
    fault=$kind
    return 1
}

observe_reference() {
    local file
    file_of_step "$reference_step"
    save_program_input "$file"
    observe expected "$file" "${step_stage[reference_step]}" "${reference_limit:-$((time_limit * 1000))}"
    [[ ${seen_status[expected]} != endless ]] || fault=endless-source
    if [[ ${seen_error[expected]} == sdt-run:* ]]; then
        cp -- "$work/expected.err" "$work/fault.log" 2>/dev/null || fail_full_disk
        fault=unrunnable-source
    fi
    [[ -z $fault ]]
}

# A job: compile_document FILE STAGE, by our own passes.
compile_document() {
    set -o pipefail
    if [[ $2 == ir ]]; then sdt-canon "$1"; else cat -- "$1"; fi |
        sdt-x86 "--target=$target" >"$work/compiled.s" && link_program "$work/compiled.s" "$work/program"
} 2>/dev/null

# The interpreters differ in how much stack, memory and time a program needs, so one may run out where
# the standard did not. Compiled code needs less than any, and tells that from a runaway.
agrees_when_compiled() {
    [[ ${seen_error[actual]} =~ $EXHAUSTED || ${seen_status[actual]} == endless ]] || return
    is_one_of "$2" 'ir|canon|opt' && run_job compile_document "$1" "$2" || return
    observe compiled "$work/program" asm "$3"
    agree expected compiled asm
}

judge_behaviour() {
    local file stage=${step_stage[$1]} limit=$((time_limit ? least_limit + 20 * seen_time[expected] : 0))
    file_of_step "$1"
    case $stage in
    asm) file=$work/program && check_runnable "$file" ;;
    ast)
        run_job check_tree "$file" || { fault=refused && return 1; }
        file=$work/checked.json
        ;;
    esac
    observe actual "$file" "$stage" "$limit"
    agree expected actual "$stage" && return
    agrees_when_compiled "$file" "$stage" "$limit" && return
    # The side branches cannot be compiled, so there our own passes get the benefit of the doubt.
    [[ ${seen_error[actual]} =~ $EXHAUSTED && ${step_role[$1]}:$stage =~ ^own:(tac|place)$ ]] &&
        one_output_begins_the_other expected actual && return
    if [[ ${seen_status[actual]} == endless ]]; then fault=endless; else fault=behaviour; fi
    return 1
}

is_judged() {
    [[ -z $suspect || $1 == "$suspect" || ${step_role[$1]} != own ]]
}

judge_step() {
    fault=
    judge_ending "$1" || return
    ! is_judged "$1" || judge_form "$1" || return
    if (($1 == reference_step)); then
        observe_reference
    elif (($1 > reference_step)) && is_judged "$1"; then
        judge_behaviour "$1"
    fi
}

is_needed() {
    local step
    [[ -n $suspect ]] && (($1 > reference_step)) || return 0
    for ((step = suspect; step >= 0; step = step_input[step])); do
        ((step != $1)) || return 0
    done
    return 1
}

# True if every step is sound.
examine() {
    local left_out= # sdt-tac may refuse a sound program, which ends only its own branch
    for culprit in "${!step_pass[@]}"; do
        [[ ${step_pass[culprit]} != "$left_out" ]] || continue
        is_needed "$culprit" || continue
        judge_step "$culprit"
        ((!show_steps)) || show_step "$culprit"
        [[ $fault != too-large ]] || fault='' left_out=tac
        [[ -z $fault ]] || return
    done
}
