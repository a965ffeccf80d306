# shellcheck shell=bash
# What sdt-blame prints: a line for each stage, the evidence, and the verdict last.

readonly -A VERDICT_OF=(
    [crash]="crashed"
    [hang]="hung"
    [invalid]="wrote an invalid document"
    [refused]="changed the program into a wrong one"
    [behaviour]="changed the program's behaviour"
    [endless]="changed the program's behaviour: it no longer ends"
)

keep= # the folder for the evidence

# print_line COLOUR FORMAT ARGUMENT...
print_line() {
    local line
    # shellcheck disable=SC2059 # the format is the caller's
    printf -v line "$2" "${@:3}"
    [[ -z $1 ]] || ! has_colour 1 || line=$'\033['$1m$line$'\033[0m'
    printf '%s\n' "$line" 2>/dev/null || fail "cannot write to standard output"
}

# show_row STEP COLOUR RESULT
show_row() {
    local label=${step_label[$1]/asm/$target} command=${step_command[$1]%%$'\n'*}
    [[ ${step_role[$1]} != own ]] || command=sdt-${step_pass[$1]}
    ((${#command} <= 24)) || command=${command:0:21}...
    print_line "$2" '%-14s %-24s %s' "$label" "$command" "$3"
}

show_step() {
    local ending step
    case $fault in
    '')
        if (($1 == reference_step)); then
            describe_observation expected
            show_row "$1" '' "$(wc -c <"$work/expected.out") bytes of output, $ending"
        elif (($1 < reference_step)); then
            show_row "$1" '' valid
        else
            show_row "$1" '' same
        fi
        return
        ;;
    too-large)
        show_row "$1" '' "left out: too large for T"
        return
        ;;
    crash | hang) describe_ending "$fault_status" ;;
    invalid) ending=invalid ;;
    refused | wrong-source) ending="refused" ;;
    unrunnable-source) ending="cannot run" ;;
    behaviour) ending=differs ;;
    endless | endless-source) ending="does not end" ;;
    esac
    show_row "$1" '1;31' "$ending"
    for ((step = $1 + 1; step < ${#step_pass[@]}; step++)); do
        show_row "$step" '' "not reached"
    done
}

# keep_file VARIABLE FILE NAME: saves the file among the evidence, and sets VARIABLE to its path.
keep_file() {
    local name=$keep/$3
    is_input "$name" && name=$keep/kept.$3
    save "$2" "$name"
    [[ $name != -* ]] || name=./$name
    quote "$1" "$name"
}

# Sets kept_input, kept_output and kept_stdin.
keep_evidence() {
    local file input=${step_input[culprit]} name=source.${source_name##*.}
    if [[ -z $keep ]]; then
        keep=$base_name.blame
        [[ -w . ]] || keep=${work%/*}/${work##*/}.blame
    fi
    make_folder "$keep"
    file_of_step "$input"
    ((input < 0)) || name=${file##*/}
    keep_file kept_input "$file" "${name##*/}"
    file_of_step "$culprit"
    [[ $fault:$fault_status != hang:flooded ]] || truncate --size=1M -- "$file"
    keep_file kept_output "$file" "${file##*/}"
    kept_stdin=/dev/null
    [[ ! -s $program_input ]] || keep_file kept_stdin "$program_input" stdin
}

# Sets `command` to a line of shell that shows the fault again, from the kept input.
spell_repeat() {
    local stage=${step_stage[culprit]} arguments='' path
    spell_step "$culprit"
    command+=" < $kept_input"
    ((${#program_arguments[@]} == 0)) || quote arguments -- "${program_arguments[@]}"
    case $stage:$fault in
    asm:*)
        quote command sdtc --run "--target=$target" ${language:+"--lang=$language"} \
            --pass "x86=$command" "${source_name/#-/./-}"
        command+="${arguments:+ $arguments} < $kept_stdin"
        ;;
    *:crash | *:hang) command+=" > /dev/null" ;;
    *:invalid) command+=" | sdt-verify --stage=${stage/opt/canon}" ;;
    *:refused) command+=" | sdt-check > /dev/null" ;;
    ast:*) command+=" | sdt-check" ;;&
    *) command+=" | sdt-run --input $kept_stdin${arguments:+ $arguments}" ;;
    esac
    if [[ ! $(PATH=${PATH#"$bin:"} type -P sdtc) -ef $bin/sdtc ]]; then
        quote path "$bin"
        command="(PATH=$path:\$PATH; $command)"
    fi
}

show_evidence() {
    local kept_input kept_output kept_stdin command
    echo
    case $fault in
    behaviour | endless) show_difference expected actual ;;
    *) head -n 20 -- "$work/fault.log" | cut -b 1-400 ;;
    esac
    keep_evidence
    spell_repeat
    printf '\nIts input:  %s\nIts output: %s\nTo repeat:  %s\n\n' "$kept_input" "$kept_output" "$command"
}

# The last line names one pass and no other, for the sake of scripts that read it.
show_verdict() {
    local who=${step_pass[culprit]} what=${VERDICT_OF[$fault]}
    [[ ${step_role[culprit]} != filter ]] || who="the filter after $who"
    [[ $fault:${step_stage[culprit]} != invalid:asm ]] || what="wrote invalid assembly"
    print_line '1;31' '%s%s %s' "$who" "${opt_step:+ (step $opt_step)}" "$what"
}

# Examines the source in the open, and exits with the verdict's status.
blame() {
    show_steps=1
    examine
    case $fault in
    '')
        print_line '1;32' 'all stages agree'
        exit 0
        ;;
    wrong-source)
        cat -- "$work/fault.log" >&2
        print_line '' 'no pass is to blame: the source program is wrong'
        exit "$STATUS_FAILURE"
        ;;
    unrunnable-source)
        cat -- "$work/fault.log" >&2
        print_line '' 'no pass is to blame: the program cannot run by itself'
        exit "$STATUS_FAILURE"
        ;;
    endless-source)
        print_line '' 'no pass is to blame: the program itself does not end within %d s and %d MB of output' \
            "$time_limit" $((MOST_OUTPUT_KILOBYTES >> 10))
        exit "$STATUS_FAILURE"
        ;;
    esac
    narrow_opt_fault
    [[ -n $fault ]] || fail "the fault in the optimizer does not repeat"
    show_evidence
    show_verdict
    exit "$STATUS_FAULT_FOUND"
}
