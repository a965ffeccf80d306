# shellcheck shell=bash
# Turns the options into a plan: the list of steps from the source to a stage. A step is a filter.

readonly -A STAGE_MADE_BY=([parse]=ast [check]=typed [translate]=ir [canon]=canon [opt]=opt
    [x86]=asm [tac]=tac [place]=place)

step_pass=()    # the pass that the step is, or follows
step_role=()    # own, replacement or filter
step_command=() # a line of shell
step_stage=()   # what it writes: a value of STAGE_MADE_BY
step_label=()   # the stage, made unique among the steps: canon, canon.after1
step_input=()   # the step whose output it reads, or -1 for the source
plan_end=-1     # the step that the next one added will read

readonly -A EXTENSION_OF=([tiger]=tig [iota9]=i9 [iota]=mod [s]=s [t]=t)

source_language= # as far as it is known: S has a branch of its own, and T only that

find_language_of_name() {
    local name
    source_language=$language
    for name in "${!EXTENSION_OF[@]}"; do
        [[ -n $source_language || $1 != *."${EXTENSION_OF[$name]}" ]] || source_language=$name
    done
}

# With neither --lang nor an extension, only the parser can tell.
find_language() {
    find_language_of_name "$source_name"
    [[ -z $source_language ]] || return 0
    [[ ! $("$bin/sdt-parse" <"$source_file" | head -c 100) =~ \"language\":\"([a-z0-9]+)\" ]] ||
        source_language=${BASH_REMATCH[1]}
} 2>/dev/null

is_listing() {
    [[ $source_language == t ]]
}

# Sets `route` to the passes that lead to stage $1.
find_route() {
    if is_listing; then
        [[ $1 == tac ]] || fail "$source_name is a T listing, which has only --emit=tac and --run"
        route=(parse)
        return
    fi
    case $1 in
    ast) route=(parse) ;;
    typed) route=(parse check) ;;
    tac) route=(parse check tac) ;;
    ir) route=(parse check translate) ;;
    place) route=(parse check translate place) ;;
    canon) route=(parse check translate canon) ;;
    opt) route=(parse check translate canon opt) ;;
    asm)
        find_route canon
        ((!optimize)) || route+=(opt)
        route+=(x86)
        ;;
    esac
}

# Sets `command` to the line that runs our own pass $1. sdt-parse too reads standard input.
own_command() {
    local options=()
    case $1 in
    parse) options=(${language:+"--lang=$language"} "--name=$source_name") ;;
    translate) options=("${translate_options[@]}") ;;
    opt)
        options=("${opt_options[@]}")
        ((!debugging || level_given || ${#options[@]})) || options=(--keep-calls)
        ;;
    x86) options=("--target=$target" "${x86_options[@]}") ;;
    esac
    [[ -x $bin/sdt-$1 ]] || fail "cannot find $bin/sdt-$1: run make, or install sdt again"
    quote command "sdt-$1" "${options[@]}"
}

# add_step PASS ROLE COMMAND [LABEL_SUFFIX]
add_step() {
    local stage=${STAGE_MADE_BY[$1]}
    ! is_listing || stage=tac
    step_pass+=("$1") step_role+=("$2") step_command+=("$3")
    step_stage+=("$stage") step_label+=("$stage${4-}") step_input+=("$plan_end")
    plan_end=$((${#step_pass[@]} - 1))
}

plan_pass() {
    local command filter count=0
    if [[ -n ${replacement[$1]-} ]]; then
        add_step "$1" replacement "${replacement[$1]}"
    else
        own_command "$1"
        add_step "$1" own "$command"
    fi
    for filter in "${filters[@]}"; do
        [[ $filter != "$1="* ]] || add_step "$1" filter "${filter#*=}" ".after$((++count))"
    done
}

plan_passes() {
    local pass
    for pass in "$@"; do
        plan_pass "$pass"
    done
}

has_commands() {
    [[ ${step_role[*]} =~ replacement|filter ]]
}

warn_of_unused_commands() {
    local pass
    for pass in "${!replacement[@]}" "${filters[@]%%=*}"; do
        [[ " ${step_pass[*]} " == *" $pass "* ]] ||
            say "warning: the pass $pass does not run with these options, so neither does your command"
    done
}

# Sets `command` to step $1 in a form that can stand in a pipe.
spell_step() {
    command=${step_command[$1]}
    if [[ ${step_role[$1]} != own && $command == *[\;\&\|\#$'\n']* ]]; then
        quote command bash -c "$command"
    fi
}

# Sets `file` to the place for what step $1 writes.
file_of_step() {
    if (($1 < 0)); then
        file=$source_file
    elif [[ ${step_stage[$1]} == asm ]]; then
        file=$work/${step_label[$1]}.s
    else
        file=$work/${step_label[$1]}.json
    fi
}
