# shellcheck shell=bash
# sdt-blame --hunt: examines generated programs until one shows a fault, then has sdt-reduce shrink
# it for as long as the same step shows the same kind of fault.

# Programs grow from one to the next: a blunt fault shows in a small one, which is quick to shrink.
readonly SIZE_STEP=10 FULL_SIZE=100

hunt_count=
first_seed=1
size=
output=

# Without --lang, the extension of the output chooses the language.
choose_language() {
    find_language_of_name "$output"
    language=${source_language:-tiger} source_language=$language
    [[ $language != t ]] || usage_error "--hunt cannot generate T listings"
}

choose_output() {
    local count=1
    output=small.${EXTENSION_OF[$language]}
    while [[ -e $output ]]; do
        output=small-$((++count)).${EXTENSION_OF[$language]}
    done
}

# A job.
generate() {
    exec sdt-gen "$@" >"$source_file"
}

show_progress() {
    [[ ! -t 2 ]] || printf '\r\033[K%s' "$1" >&2
}

# The test runs for every candidate, so it starts from this process's state, judges one step, and
# is impatient. A mistake that comes of impatience is caught when the result is examined in full.
save_test_state() {
    local suspect=$culprit wanted_fault=$fault least_limit=300 time_limit=$time_limit
    local reference_limit=$((100 + 3 * ${seen_time[expected]-1000}))
    local limit_own_passes=0
    [[ $fault != hang ]] || time_limit=1 limit_own_passes=1
    make_folder "$work/test"
    declare -p suspect wanted_fault least_limit time_limit reference_limit reference_step \
        limit_own_passes most_megabytes target language emulator source_name base_name force_colour \
        step_pass step_role step_command step_stage step_label step_input >"$work/state" ||
        fail_full_disk
}

# A job.
reduce() {
    local test
    quote test "$BASH" "$bin/lib/same-fault" "$work/state"
    [[ -t 2 ]] || exec 2>"$work/reduce.log" # on a terminal it shows its progress
    exec sdt-reduce --test "$test" -o "$1" "$source_file"
}

save_best() {
    if [[ $job == -* ]]; then
        kill -TERM "${job#-}" 2>/dev/null
        finish_job
        [[ ! -t 2 ]] || printf '\033[A\r\033[K' >&2 # our message replaces sdt-reduce's
    fi
    [[ ! -s $shrunk ]] || source_file=$shrunk
    save "$source_file" "$output"
    say "interrupted; the smallest program so far is in $output"
}

shrink() {
    local original=$source_file wanted=$culprit:$fault shrunk=$work/shrunk.${source_file##*.}
    save_test_state
    on_interrupt=save_best
    if run_job reduce "$shrunk"; then
        source_file=$shrunk
        examine
    fi
    show_log reduce
    if [[ $source_file == "$original" || $culprit:$fault != "$wanted" ]]; then
        say "warning: the fault does not repeat reliably, so the program is left whole"
        source_file=$original
    fi
    on_interrupt=
}

report_find() {
    local size_before
    size_before=$(wc -c <"$source_file")
    show_progress ''
    print_line '' 'Shrinking the %d bytes from sdt-gen %s.' "$size_before" "$*"
    shrink
    save "$source_file" "$output"
    print_line '' 'Wrote %d bytes to %s.\n' "$(wc -c <"$source_file")" "$output"
    blame
}

hunt() {
    local n recipe judged=0
    for ((n = 1; n <= hunt_count; n++)); do
        show_progress "trying program $n of $hunt_count"
        recipe=("--lang=$language" "--seed=$((first_seed + n - 1))"
            "--size=${size:-$((n * SIZE_STEP < FULL_SIZE ? n * SIZE_STEP : FULL_SIZE))}")
        run_job generate "${recipe[@]}" || exit "$STATUS_FAILURE"
        examine
        case $fault in
        '') judged=$((judged + 1)) ;;
        *-source) say "warning: cannot judge the program from sdt-gen ${recipe[*]}" ;;
        *) report_find "${recipe[@]}" ;;
        esac
    done
    show_progress ''
    ((judged > 0)) || fail "no program could be judged"
    print_line '1;32' 'all stages agree on %d programs' "$judged"
}

prepare_hunt() {
    local draft destination
    choose_language
    [[ -n $output ]] || choose_output
    source_name=$output
    source_file=$work/generated.${EXTENSION_OF[$language]}
    find_base_name
    : >"$source_file"
    # Better to learn now than after the hunt that the output cannot be written.
    begin_output "$output"
    rm -f -- "$draft"
}
