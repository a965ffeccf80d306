# shellcheck shell=bash
# Prints the plan: for a person under -v, and for sdt-blame under --plan.

show_pipe() {
    local i line command
    quote line "$source_name"
    for i in "${!step_pass[@]}"; do
        command=${step_command[i]}
        [[ ${step_role[i]} == own || $command != *[\;\&\|\#$'\n']* ]] || quote command bash -c "$command"
        if ((i == 0)); then line="$command < $line"; else line+=" | $command"; fi
    done
    printf '%s\n' "$line" >&2
}

# For sdt-blame: the language and the limits, and then every step of every branch. A NUL ends each field.
print_plan() {
    local stage i
    for stage in asm tac place; do
        [[ $stage != tac || $source_language == s || $first_stage == tac ]] || continue
        ! leads_to $stage || plan_stage $stage
    done
    warn_of_unused_commands
    settle_limits
    printf '%s\0' "$source_language" "$time_limit" "$most_megabytes"
    for i in "${!step_pass[@]}"; do
        printf '%s\0' "${step_label[i]}" "${step_pass[i]}" "${step_role[i]}" "${step_stage[i]}" \
            "${step_input[i]}" "${step_command[i]}" "${step_own[i]}"
    done
}
