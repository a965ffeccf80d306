# shellcheck shell=bash
# The command line that sdtc and sdt-blame share: the options that shape the pipeline, --help and
# --version. A script adds its own through three functions:
#   show_help                 prints its help
#   take_own_option NAME      takes one option, with take_value if it has a value; false if unknown
#   take_operand WORD

readonly PASSES='parse|check|translate|canon|opt|x86|tac|place'

target=i386
optimize=1
level_given=0
debugging=0
language=
time_limit=${SDT_TIMEOUT-}
translate_options=()
opt_options=()
x86_options=()
declare -A replacement=() # by the name of the pass
filters=()                # NAME=COMMAND, in the order given
program_arguments=()

show_pipeline_help() {
    cat <<EOF_HELP
  --target=i386|x86-64      the machine to compile for (default i386)
  -O0, -O1                  compile without or with sdt-opt (default -O1)
  --lang=tiger|iota9|iota|s|t
                            the source language (default: by the file's extension)
  --pass NAME=COMMAND       run the shell command in place of the pass NAME, one of
                            ${PASSES//|/ }
  --after NAME=COMMAND      put the shell command in the pipe after the pass NAME
  --timeout=SECONDS         stop such a command after this long; 0 means never
                            (default 20, and 1 more for each 10 kB of source)
  --bool=control|value      translate conditions to jumps, or to 0 and 1
  --loops=inverted|top      test loops at the bottom, or at the top
  --params=temp|frame       keep parameters in temporaries, or in the frame
  --passes=LIST             run only these steps of sdt-opt
  --help                    show this help
  --version                 show the version
EOF_HELP
}

take_source() {
    [[ -n $1 ]] || usage_error "the name of the source file is empty"
    [[ -z $source_name ]] || usage_error "more than one source file: '$source_name' and '$1'"
    source_name=$1
}

show_version() {
    printf '%s %s\n' "$tool" "$(<"$bin/lib/version")"
}

# In one write, so that a reader that stops at the first line causes no error.
answer() {
    cat 2>/dev/null <<<"$("$1")" || fail "cannot write to standard output"
    exit 0
}

# Sets `value` for the option being read: what follows its "=", or else the next word.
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

take_option() {
    case $option in
    -h | --help) answer show_help ;;
    --version) answer show_version ;;
    --target) take_choice 'i386|x86-64' && target=$value ;;
    --lang) take_choice 'tiger|iota9|iota|s|t' && language=$value ;;
    --pass) take_command && replacement[${value%%=*}]=${value#*=} ;;
    --after) take_command && filters+=("$value") ;;
    --timeout) take_number && time_limit=$value ;;
    --bool) take_choice 'control|value' && translate_options+=("$option=$value") ;;
    --loops) take_choice 'inverted|top' && translate_options+=("$option=$value") ;;
    --params) take_choice 'temp|frame' && translate_options+=("$option=$value") ;;
    --passes) take_value && opt_options=("$option=$value") ;;
    -O*)
        [[ $option =~ ^-O[0-9]*$ ]] || return
        level_given=1
        if [[ $option =~ ^-O0+$ ]]; then optimize=0; else optimize=1; fi
        ;;
    *) take_own_option "$option" ;;
    esac
}

parse_command_line() {
    local words=("$@") next=0 word option attached value
    [[ $time_limit =~ ^(0|[1-9][0-9]{0,8})?$ ]] ||
        fail "SDT_TIMEOUT needs a whole number of seconds, not '$time_limit'"
    while ((next < ${#words[@]})); do
        word=${words[next++]}
        case $word in
        --) break ;;
        --*=*) option=${word%%=*} attached="=${word#*=}" ;;
        -o?*) option=-o attached="=${word#-o}" ;;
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
}
