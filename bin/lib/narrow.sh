# shellcheck shell=bash
# Narrows a fault that examine has found in the optimizer to one of the optimizer's own steps.

opt_step= # the one that is to blame

# A job: prints the steps of sdt-opt, or of a replacement that takes the same options.
list_opt_steps() {
    if ((${#opt_options[@]} > 0)) && [[ ${step_role[$1]} == own ]]; then
        tr , '\n' <<<"${opt_options[0]#*=}"
    else
        $TIMEOUT 2 "$BASH" -c "${step_command[$1]} --list-passes" </dev/null | head -n 1000
    fi >"$work/opt-steps" 2>/dev/null
}

# Runs ever longer beginnings of the optimizer's sequence. The first that shows a fault ends in the
# step to blame, whose name goes in `opt_step`; the culprit's command is then that beginning.
narrow_opt_fault() {
    local whole=${step_command[culprit]} base name _ list='' names=()
    [[ ${step_pass[culprit]} == opt && ${step_role[culprit]} != filter ]] || return 0
    [[ $whole != *[\;\&\|\#$'\n']* ]] && run_job list_opt_steps "$culprit" || return 0
    while read -r name _; do
        [[ $name =~ ^[[:alnum:]_-]+$ ]] || return 0
        names+=("$name")
    done <"$work/opt-steps"
    ((${#names[@]} > 0)) || return 0
    base=${whole% --passes=*}
    for opt_step in '' "${names[@]}"; do
        list+=${list:+,}$opt_step
        step_command[culprit]="$base --passes=$list"
        judge_step "$culprit" || break
    done
    [[ -n $fault && -n $opt_step ]] && return
    opt_step='' step_command[culprit]=$whole
    judge_step "$culprit"
}
