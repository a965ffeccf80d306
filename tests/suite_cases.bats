#!/usr/bin/env bats
# The cases of sdt-blame's built-in suite: their layout, and what they cover.
load helper

SUITE=$ROOT/bin/lib/suite
declare -gA EXTENSION=([tiger]=tig [iota9]=i9 [iota]=mod [s]=s [ir]=ir)

# Prints the programs of a language that must compile.
right_programs() {
    find "$SUITE/$1" -name "*.${EXTENSION[$1]}" -not -path "$SUITE/$1/errors/*" -exec cat {} +
}

# Fails, naming the word, unless each word after the first argument is in that file.
has_words() {
    local word
    for word in "${@:2}"; do
        grep -qw -- "$word" "$1" || { echo "no case uses $word" && return 1; }
    done
}

@test "each file is a case, its input or its note, under a language and a topic" {
    local topics path language topic file
    topics=$(sed -n '/topic_names\[.*= {/,/};/p' "$ROOT/common/topics/topics.c")
    cd "$SUITE"
    while read -r path; do
        echo "$path"
        IFS=/ read -r _ language topic file <<<"$path"
        [[ $topics == *"\"$topic\""* ]]
        [[ $file =~ ^[a-z0-9]+(_[a-z0-9]+)+\.(${EXTENSION[$language]}|in|ours)$ ]]
        [ -s "${path%.*}.${EXTENSION[$language]}" ]
        [[ $file != *.ours || ($language == tiger && $(grep -c . "$path") == 1) ]]
    done < <(find . -type f)
}

@test "each language's cases call all of its library" {
    local language names
    for language in tiger iota9 iota s; do
        mapfile -t names < <(sed -nE "s/^ *\{${language^^}\((\"\w+\", )?\"(\w+)\".*/\2/p" \
            "$ROOT/common/ast/library.c")
        [ "${#names[@]}" -gt 0 ]
        right_programs "$language" | grep -oE '\w+\(' >calls
        has_words calls "${names[@]}"
    done
}

@test "the IR cases have every node, fragment and operator of the schema" {
    local names
    mapfile -t names < <(jq -r '."$defs" | with_entries(select(.key | startswith("debug") | not)) |
        .. | objects | (.enum[]?, .const) | strings |
        select(. != "temps" and . != "frame" and . != "extern")' "$ROOT/schema/ir.schema.json")
    [[ " ${names[*]} " == *" ESEQ "* && " ${names[*]} " == *" UGE "* ]]
    right_programs ir >text
    has_words text "${names[@]}"
}

@test "each wrong program gets exactly one error" {
    local program status
    for program in "$SUITE"/*/errors/*; do
        [[ $program != *.ours ]] || continue
        status=0
        { sdt-parse "$program" >ast && sdt-check ast >typed; } 2>messages || status=$?
        cat messages
        [ "$status" -eq 1 ] || { echo "$program: status $status" && false; }
        [ "$(grep -c ': error: ' messages)" -eq 1 ]
    done
}
