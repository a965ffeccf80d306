# shellcheck shell=bash
# The user's files. The source is only ever read. An output is written beside its final name and
# renamed once it is whole, so a failure leaves what was there before.

source_name= # as the user wrote it
source_file= # a regular file with its text
base_name=   # without folder and extension
inputs=()    # the files that no output may replace

# Makes sure that an input can be read, and that no output will replace it.
protect() {
    [[ -e $1 ]] || fail "cannot open $1: No such file or directory"
    [[ ! -d $1 ]] || fail "cannot read $1: Is a directory"
    [[ -r $1 ]] || fail "cannot open $1: Permission denied"
    inputs+=("$1")
}

# copy FROM TO, where "-" is standard input or output.
copy() {
    if [[ $2 == - || $2 == /dev/stdout ]]; then exec cat -- "$1"; else exec cat -- "$1" >>"$2"; fi
}

# A source that can be read only once is saved first.
open_source() {
    source_file=$source_name
    if [[ $source_name == - ]]; then
        [[ ! -t 0 ]] || say "waiting for a program on standard input (Ctrl-D ends it; see --help)"
        source_name='<stdin>' base_name=a
        [[ ! -f /dev/stdin ]] || inputs+=(/dev/stdin)
    else
        protect "$source_name"
        base_name=${source_name##*/}
        [[ $base_name != ?*.* ]] || base_name=${base_name%.*}
    fi
    if [[ $source_file == - || ! -f $source_file ]]; then
        make_work_folder
        attempt "read $source_name" spool "$source_file" "$work/source" 65M # more than sdt-parse takes
        source_file=$work/source
    fi
}

# spool FROM TO MOST: copies a stream that may never end.
spool() {
    exec head -c "$3" -- "$1" >"$2"
}

is_input() {
    local input
    for input in "${inputs[@]}"; do
        [[ -f $1 && $1 -ef $input ]] && return
    done
    return 1
}

# Sets `name` to FOLDER/NAME.EXTENSION, with ".out" put in if that is the source itself.
name_output() {
    name=$1/$base_name$2
    ! is_input "$name" || name=$1/$base_name.out$2
}

# Streams, devices and FIFOs cannot be renamed over: they get a copy of the finished result.
is_stream() {
    [[ $1 == - || (-e $1 && ! -f $1) ]] ||
        [[ $1 == /@(dev|proc)/* && $1 =~ ^(/dev/std(out|err)|(/dev|/proc/[^/]+)/fd/[0-9]+)$ ]]
}

# begin_output OUT: sets `draft` to the file to write, and `destination` to where it will go.
begin_output() {
    destination=$1
    if [[ $1 != - ]]; then
        ! is_input "$1" || fail "will not write over the input $1"
        [[ ! -d $1 && $1 != */ ]] || fail "cannot write $1: Is a directory"
        [[ ! -e $1 || -w $1 ]] || fail "cannot write $1: Permission denied"
    fi
    if is_stream "$1"; then
        make_work_folder
        draft=$work/output
        return
    fi
    if [[ -L $1 ]]; then
        IFS= read -r -d '' destination < <(readlink -fz -- "$1") ||
            fail "cannot write $1: the link leads nowhere"
    fi
    [[ $destination == /* || $destination == ./* ]] || destination=./$destination
    [[ -d ${destination%/*}/ ]] || fail "cannot write $1: No such file or directory"
    draft=${destination%/*}/.sdt.$$.${SRANDOM-$RANDOM$RANDOM}
    drafts+=("$draft")
    { : >"$draft"; } 2>/dev/null || attempt "write $1" copy /dev/null "$draft"
}

# finish_output [executable]
finish_output() {
    local shown=${destination#./}
    [[ $destination != - ]] || shown="to standard output"
    if is_stream "$destination"; then
        attempt "write $shown" copy "$draft" "$destination"
        return
    fi
    if [[ -n ${1-} ]]; then
        chmod +x -- "$draft"
    elif [[ -e $destination ]]; then
        chmod --reference="$destination" -- "$draft" 2>/dev/null
    fi
    mv -fT -- "$draft" "$destination" 2>/dev/null ||
        attempt "write $shown" exec mv -fT -- "$draft" "$destination"
    unset 'drafts[-1]'
}

# save FILE OUT [executable]: copies a finished file to where the user wants it.
save() {
    local draft destination
    begin_output "$2"
    if is_stream "$destination"; then
        draft=$1
    else
        attempt "write $2" copy "$1" "$draft"
    fi
    finish_output "${3-}"
}

make_folder() {
    [[ -d $1 ]] || attempt "make the folder $1" exec mkdir -p -- "$1"
}
