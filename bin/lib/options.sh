# shellcheck shell=bash
# sdtc's command line. sdt-blame hands its options for the pipeline on to here.

readonly PASSES='parse|check|translate|canon|opt|x86|select|allocate|emit|tac|place'

goal= # -S, --link, --run, --explore, --plan or --emit=STAGE
output=
target=i386
level= # 0 or 1, if given
debugging=0
verbose=0
verify=0 # check each document as it passes
keep=    # the folder that gets a copy of each
language=
time_limit=${SDT_TIMEOUT-}
prelude=
translate_options=()
opt_options=()
select_options=()
emit_options=()
link_options=()
c_inputs=()               # C sources, objects, archives, -l and -L, in the order given
declare -A replacement=() # by the name of the pass
filters=()                # NAME=COMMAND, in the order given
program_arguments=()

# In one write, so that a reader that stops at the first line causes no error.
answer() {
    cat 2>/dev/null <<<"$1" || fail "cannot write to standard output"
    exit 0
}

# Sets `value` for the option being read: what is attached to it, or else the next word.
take_value() {
    if [[ -n $attached ]]; then
        value=${attached#=} attached=
    else
        ((next < ${#words[@]})) || usage_error "$option needs a value"
        value=${words[next++]}
    fi
}

is_one_of() {
    [[ $1 != *'|'* && "|$2|" == *"|$1|"* ]]
}

take_choice() {
    take_value
    is_one_of "$value" "$1" || usage_error "$option needs one of $1, not '$value'"
}

take_number() {
    take_value
    [[ $value =~ ^[0-9]{1,18}$ ]] || usage_error "$option needs a whole number, not '$value'"
    value=$((10#$value))
}

take_path() {
    take_value
    [[ -n $value ]] || usage_error "$option needs a name that is not empty"
}

take_command() {
    take_value
    [[ $value == *=*[![:space:]]* ]] || usage_error "$option needs NAME=COMMAND, not '$value'"
    is_one_of "${value%%=*}" "$PASSES" ||
        usage_error "there is no pass '${value%%=*}': the passes are ${PASSES//|/ }"
}

set_goal() {
    [[ -z $goal || $goal == "$1" ]] || usage_error "$goal and $1 cannot be used together"
    goal=$1
}

take_option() {
    case $option in
    -h | --help) answer "$HELP" ;;
    --version) answer "$tool $(<"$bin/lib/version")" ;;
    -S | --link | --run | --explore | --plan) set_goal "$option" ;;
    --emit) take_choice 'ast|typed|ir|canon|opt|assem|allocated|tac|place' && set_goal "--emit=$value" ;;
    -o) take_path && output=$value ;;
    -g) emit_options+=(-g) debugging=1 ;;
    --annotate) emit_options+=("$option") ;;
    -l | -L) take_path && c_inputs+=("$option$value") ;;
    --checked) link_options+=("$option") ;;
    --verify) verify=1 ;;
    --keep) take_path && keep=$value ;;
    -v) verbose=1 link_options+=(-v) ;;
    --target) take_choice 'i386|x86-64' && target=$value ;;
    --cpu) take_choice 'any|baseline|avx2|avx512|native' && select_options+=("$option=$value") ;;
    --lang) take_choice 'tiger|iota9|iota|s|t|ir' && language=$value ;;
    --prelude) take_path && protect "$value" && prelude=$value ;;
    --pass) take_command && replacement[${value%%=*}]=${value#*=} ;;
    --after) take_command && filters+=("$value") ;;
    --timeout) take_number && time_limit=$value ;;
    --bool) take_choice 'control|value' && translate_options+=("$option=$value") ;;
    --loops) take_choice 'inverted|top' && translate_options+=("$option=$value") ;;
    --params) take_choice 'temp|frame' && translate_options+=("$option=$value") ;;
    --passes) take_value && opt_options=("$option=$value") ;;
    -O*[!0-9]*) return 1 ;;
    -O | -O*[1-9]*) level=1 ;;
    -O*) level=0 ;;
    *) return 1 ;;
    esac
}

take_operand() {
    [[ -n $1 ]] || usage_error "the name of the source file is empty"
    if [[ $1 == ?*.[coa] ]]; then
        protect "$1"
        if [[ $1 == [-@]* ]]; then c_inputs+=("./$1"); else c_inputs+=("$1"); fi
    else
        [[ -z $source_name ]] || usage_error "more than one source file: '$source_name' and '$1'"
        source_name=$1
    fi
}

# Whether a command of the user's stands in or after one of these passes.
names_pass() {
    local pass
    for pass in "${!replacement[@]}" "${filters[@]%%=*}"; do
        ! is_one_of "$pass" "$1" || return 0
    done
    return 1
}

check_usage() {
    [[ -z ${replacement[x86]-} ]] || ! names_pass 'select|allocate|emit' ||
        usage_error "x86 is select, allocate and emit in one, so it cannot be replaced beside them"
    [[ -z $time_limit || $time_limit =~ ^(0|[1-9][0-9]{0,17})$ ]] ||
        fail "SDT_TIMEOUT needs a whole number of seconds, not '$time_limit'"
    [[ -n $source_name ]] || usage_error "no source file"
    [[ $goal == --run || ${#program_arguments[@]} == 0 ]] ||
        usage_error "the arguments after -- need --run"
    [[ $goal == --link || $goal == --run || ${#c_inputs[@]} == 0 ]] ||
        usage_error "${c_inputs[0]} needs --link or --run"
}

parse_command_line() {
    local words=("$@") next=0 word option attached value
    while ((next < ${#words[@]})); do
        word=${words[next++]}
        case $word in
        --) break ;;
        --*=*) option=${word%%=*} attached="=${word#*=}" ;;
        -[olL]?*) option=${word:0:2} attached="=${word:2}" ;;
        -?*) option=$word attached= ;;
        *) take_operand "$word" && continue ;;
        esac
        take_option || usage_error "unknown option '$word'"
        [[ -z $attached ]] || usage_error "$option takes no value"
    done
    # If the source is still to come, "--" protects its name, and a second one may follow it.
    if [[ -z $source_name ]] && ((next < ${#words[@]})); then
        take_operand "${words[next++]}"
        [[ ${words[next]-} != -- ]] || next=$((next + 1))
    fi
    program_arguments=("${words[@]:next}")
    check_usage
}
