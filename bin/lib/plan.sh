# shellcheck shell=bash
# Turns the options into a plan: the steps from the source to a stage. A step is a filter.

declare -A pass_that_makes=([ast]=parse [typed]=check [ir]=translate [canon]=canon [opt]=opt
    [assem]=select [allocated]=allocate [asm]=x86 [tac]=tac [place]=place)
declare -A made_from=([typed]=ast [ir]=typed [canon]=ir [opt]=canon [asm]=opt [tac]=typed [place]=ir
    [assem]=opt [allocated]=assem)
readonly -A LANGUAGE_OF=([tig]=tiger [i9]=iota9 [mod]=iota [s]=s [t]=t [ir]=ir)

step_pass=()    # the pass that the step is, or follows
step_role=()    # own, replacement or filter
step_command=() # a line of shell
step_own=()     # our command for that pass
step_stage=()   # what it writes: a key of pass_that_makes
step_label=()   # the stage, made unique among the steps: canon, canon.after1
step_input=()   # the step whose output it reads, or -1 for the source

declare -A last_step=([source]=-1) # by stage
commanded=                         # the passes at which a user's command runs

source_language=
first_stage=ast # that the source is read into
is_saved=0      # the source is a document of that stage already

# header_value KEY: of the document on standard input, in any layout.
header_value() {
    LC_ALL=C grep -aozPm1 "\"$1\"\\s*:\\s*\"\\K[a-z0-9]+" | head -z -n 1 | tr -d '\0'
}

# Runs its three parts in place of sdt-x86.
open_back_end() {
    made_from[asm]=allocated pass_that_makes[asm]=emit
}

# With neither --lang nor an extension, only the text can tell.
identify_source() {
    local start
    source_language=$language
    [[ -n $language || $source_name != *.?* || $source_name == *. ]] ||
        source_language=${LANGUAGE_OF[${source_name##*.}]-}
    if [[ -z $source_language ]]; then
        IFS= read -r -d '' -n 4096 start <"$source_file"
        if [[ $start =~ ^[^[:graph:]]*.?\{[[:space:]]*\" ]]; then
            is_saved=1 first_stage=$(header_value format <"$source_file")
            is_one_of "$first_stage" 'ast|typed|ir|canon|assem|allocated|tac|place' ||
                fail "$source_name is JSON, but its \"format\" is not that of any stage"
            source_language=$(header_value language <"$source_file")
            base_name=${base_name%."$first_stage"}
        else
            source_language=$("$bin/sdt-parse" <"$source_file" 2>/dev/null | header_value language)
        fi
    fi
    case $is_saved:$source_language in
    0:t) first_stage=tac ;;
    0:ir) first_stage=ir ;;
    esac
    # The program may have been made from NAME.s, which is also the name for its assembly.
    if [[ $is_saved$first_stage != 0ast && -f $base_name.s ]] &&
        { [[ $source_language == s ]] || "$bin/sdt-parse" "./$base_name.s" &>/dev/null; }; then
        inputs+=("./$base_name.s")
    fi
    [[ $level != 0 ]] || made_from[asm]=canon made_from[assem]=canon
    if is_one_of "$first_stage" 'assem|allocated'; then
        target=$(LC_ALL=C grep -aozPm1 '"kind"\s*:\s*"\K(i386|x86-64)(?=")' <"$source_file" | head -z -n 1 | tr -d '\0')
        target=${target:-i386}
        open_back_end
    elif names_pass 'select|allocate|emit'; then
        open_back_end
    fi
    [[ $first_stage != canon ]] || made_from[place]=canon
    made_from[$first_stage]=source
}

leads_to() {
    [[ $1 == source ]] || { [[ -n ${made_from[$1]-} ]] && leads_to "${made_from[$1]}"; }
}

# Sets `command` to the line that runs our own pass $1. sdt-parse too reads standard input.
own_command() {
    local options=()
    case $1 in
    parse) options=(${language:+"--lang=$language"} ${prelude:+"--prelude=$prelude"} "--name=$source_name") ;;
    translate)
        options=("${translate_options[@]}")
        [[ $debugging == 0 || $level != 0 ]] || options+=(-g)
        ;;
    opt)
        options=("${opt_options[@]}")
        [[ $debugging == 0 || -n $level || ${#options[@]} != 0 ]] || options=(--keep-calls)
        ;;
    x86) options=("--target=$target" "${select_options[@]}" "${emit_options[@]}") ;;
    select) options=("--target=$target" "${select_options[@]}") ;;
    emit) options=("${emit_options[@]}") ;;
    esac
    [[ -x $bin/sdt-$1 ]] || fail "cannot find $bin/sdt-$1: run make, or install sdt again"
    quote command "sdt-$1" "${options[@]}"
}

# add_step STAGE ROLE COMMAND [LABEL_SUFFIX], for plan_stage.
add_step() {
    step_pass+=("$pass") step_role+=("$2") step_command+=("$3") step_own+=("$command")
    step_stage+=("$1") step_label+=("$1${4-}")
    step_input+=("${last_step[$1]-${last_step[${made_from[$1]}]}}")
    [[ $2 == own ]] || commanded+=" $pass "
    last_step[$1]=$((${#step_pass[@]} - 1))
}

# Adds the steps that lead to stage $1. A saved document, or IR as text, stands for the output of the
# pass that makes its stage: that pass cannot be replaced, but filters may follow it.
plan_stage() {
    local pass=${pass_that_makes[$1]} command theirs='' filter count=0
    [[ -n ${last_step[${made_from[$1]}]-} ]] || plan_stage "${made_from[$1]}"
    case $1:$is_saved in
    "$first_stage":1) command='cat' ;;
    "$first_stage":0)
        own_command parse
        [[ $1 == ir ]] || pass=parse theirs=${replacement[parse]-}
        ;;
    *) own_command "$pass" && theirs=${replacement[$pass]-} ;;
    esac
    if [[ -n $theirs ]]; then add_step "$1" replacement "$theirs"; else add_step "$1" own "$command"; fi
    for filter in "${filters[@]}"; do
        [[ $pass$filter != emitx86=* ]] || filter=emit${filter#x86} commanded+=" x86 "
        [[ $filter != "$pass="* ]] || add_step "$1" filter "${filter#*=}" ".after$((++count))"
    done
}

put_tools_on_path() {
    if [[ $bin == *:* ]]; then # which PATH cannot hold
        exec 8<"$bin"
        PATH=/proc/$$/fd/8:$PATH
    else
        PATH=$bin:$PATH
    fi
}

has_commands() {
    [[ -n $commanded ]]
}

warn_of_unused_commands() {
    local pass
    for pass in "${!replacement[@]}" "${filters[@]%%=*}"; do
        [[ $commanded == *" $pass "* ]] ||
            say "warning: the pass $pass does not run with these options, so neither does your command"
    done
}
