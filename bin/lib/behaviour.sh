# shellcheck shell=bash
# A program's behaviour is what it prints, its status, and its run-time error. This file observes
# that on any engine, and says whether two observations agree.

readonly MOST_OUTPUT_KILOBYTES=$((64 << 10)) STATUS_FILE_TOO_LARGE=153
readonly EXHAUSTED='runtime error: (stack overflow|out of memory)$'

# A call of an input routine in a typed document, or the instruction in a tac document.
readonly READING='"(sdt_read_[a-z_]+|sdt_at_end|read)"'

program_input=/dev/null
input_is_waiting=0 # on our standard input
declare -A seen_status=() # by the observation's name; "endless" if it had to be stopped
declare -A seen_error=()  # what it wrote on standard error
declare -A seen_time=()   # milliseconds

# Every stage must read the same input, so it is saved. It may never end, so it is left alone unless
# the program, document $1, can read.
save_program_input() {
    ((input_is_waiting)) && grep -Eq -- "$READING" "$1" || return 0
    program_input=$work/stdin input_is_waiting=0
    attempt "read the program's input" spool - "$program_input" 256M
}

# A job: run_observed NAME MILLISECONDS COMMAND...
run_observed() {
    ulimit -f "$MOST_OUTPUT_KILOBYTES"
    ulimit -c 0
    NO_COLOR=1 exec $TIMEOUT "$2e-3" "${@:3}" \
        <"$program_input" >"$work/$1.out" 2>"$work/$1.err"
} 2>/dev/null

# observe NAME FILE STAGE MILLISECONDS: runs the file and records what it does; output in NAME.out.
observe() {
    local runner status=0 start=${EPOCHREALTIME/[.,]/} error=
    find_runner "$2" "$3"
    run_job run_observed "$1" "$4" "${runner[@]}" || status=$?
    seen_time[$1]=$(((${EPOCHREALTIME/[.,]/} - start) / 1000))
    IFS= read -r -d '' -n 10000 error <"$work/$1.err"
    error=${error%$'\n'}
    if ran_out_of_time "$status" "${seen_time[$1]}" "$4"; then
        status=endless error=
    elif [[ $error == *'cannot write'* || $status == "$STATUS_FILE_TOO_LARGE" ]]; then
        (($(wc -c <"$work/$1.out") >= MOST_OUTPUT_KILOBYTES << 10)) || fail_full_disk
        status=endless error=
    fi
    seen_status[$1]=$status seen_error[$1]=$error
}

# Positions are optional in documents, so they count only when both errors have one.
same_error() {
    local pattern='(:[0-9]+:[0-9]+: )?(runtime error: .*)' position text
    [[ $1 =~ $pattern ]] || { [[ $1 == "$2" ]]; return; }
    position=${BASH_REMATCH[1]} text=${BASH_REMATCH[2]}
    [[ $2 =~ $pattern && ${BASH_REMATCH[2]} == "$text" ]] &&
        [[ -z $position || -z ${BASH_REMATCH[1]} || ${BASH_REMATCH[1]} == "$position" ]]
}

one_output_begins_the_other() {
    [[ $(LC_ALL=C cmp -- "$work/$1.out" "$work/$2.out" 2>&1) != *differ:* ]]
}

# agree EXPECTED ACTUAL STAGE
agree() {
    # Engines run out of stack or memory at different points, or not at all.
    if [[ ${seen_error[$1]} =~ $EXHAUSTED ]]; then
        one_output_begins_the_other "$1" "$2"
        return
    fi
    [[ ${seen_status[$1]} == "${seen_status[$2]}" ]] || return
    cmp -s -- "$work/$1.out" "$work/$2.out" || return
    # T checks an index after it has the value, so it may meet another error first.
    [[ $3 == tac ]] || same_error "${seen_error[$1]}" "${seen_error[$2]}"
}

# Sets `ending` to how observation $1 ended.
describe_observation() {
    if [[ ${seen_status[$1]} == endless ]]; then
        ending="does not end"
    else
        ending="status ${seen_status[$1]}${seen_error[$1]:+, ${seen_error[$1]}}"
    fi
}

# show_line FILE LINE BYTE: the part of that line around the byte, with control characters spelt out.
show_line() {
    local LC_ALL=C column text
    column=$(($3 - $(head -n $(($2 - 1)) -- "$1" | wc -c)))
    text=$(tail -n "+$2" -- "$1" | head -n 1 | tail -c "+$((column > 60 ? column - 30 : 1))" |
        head -c 80 | cat -v | sed -z 's/\n$/\\n/')
    ((column <= 60)) || text=...$text
    printf '%s' "${text:-(the output has ended)}"
}

# show_difference EXPECTED ACTUAL
show_difference() {
    local expected=$work/$1.out actual=$work/$2.out place byte line ending
    if place=$(LC_ALL=C cmp -- "$expected" "$actual" 2>&1); then
        echo "The output is the same, but not the ending:"
    else
        [[ $place =~ (byte|char)\ ([0-9]+), ]] && byte=${BASH_REMATCH[2]} || byte=0
        [[ $place == *differ:* ]] || byte=$((byte + 1))
        line=$(($(head -c $((byte - 1)) -- "$expected" | wc -l) + 1))
        echo "The first difference is on line $line of the output:"
        echo "  expected: $(show_line "$expected" "$line" "$byte")"
        echo "  got:      $(show_line "$actual" "$line" "$byte")"
        [[ ${seen_status[$1]}${seen_error[$1]} != "${seen_status[$2]}${seen_error[$2]}" ]] || return 0
        echo "The endings differ too:"
    fi
    describe_observation "$1"
    echo "  expected: $ending"
    describe_observation "$2"
    echo "  got:      $ending"
}
