# shellcheck shell=bash
# Completion for every sdt tool. The options and their choices are read from the tool's --help.

# One option a line, with its value as the help spells it: "--target=i386|x86-64", "--keep DIR".
_sdt_options() {
    "$1" --help 2>/dev/null | sed -n '/^  -/{ s/^  //; s/  .*//; s/, /\n/g; p; }'
}

# The words that may follow option $2 of tool $1; none if it takes a file or free text.
_sdt_values() {
    local spelling
    spelling=$(_sdt_options "$1" | grep -m1 -e "^$2[= ]")
    spelling=${spelling#"$2"?}
    case $spelling in
    *'|'*) echo "${spelling//|/ }" ;;
    NAME=COMMAND) "$1" --help | sed -n '/^  --pass[ =]/{ n; s/\([a-z0-9]\+\)/\1=/gp; }' ;;
    esac
}

_sdt() {
    local tool=$1 current=$2 previous=$3 words=
    # The shell breaks words at "=".
    if [[ ${COMP_WORDS[COMP_CWORD]} == = ]]; then
        current='' previous=${COMP_WORDS[COMP_CWORD - 1]}
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    if [[ $current == -* ]]; then
        words=$(_sdt_options "$tool" | sed 's/ .*//; s/=.*/=/')
    elif [[ $previous == --* ]]; then
        words=$(_sdt_values "$tool" "$previous")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
    [[ ${COMPREPLY[0]-} != *= ]] || compopt -o nospace 2>/dev/null || true
}

# bash-completion reads this file through a link that has the tool's name.
_sdt_register() {
    local commands
    mapfile -t commands < <(compgen -c sdt-)
    complete -o default -F _sdt sdtc "${commands[@]}" "${BASH_SOURCE[0]##*/}"
}
_sdt_register
