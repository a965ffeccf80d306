# shellcheck shell=bash
# sdtc --explore: one page with every stage side by side. The page is explore/page.html, with each
# line <!-- insert NAME --> replaced by a file beside it or by a pane made from a step's output.

readonly PANE_WIDTH=52

# Sets `file` to the last output of stage $1, after any filters; false if there is none.
find_stage_output() {
    local i found=1
    for i in "${!step_stage[@]}"; do
        [[ ${step_stage[i]} != "$1" ]] || { file_of_step "$i" && found=0; }
    done
    return "$found"
}

write_pane() {
    local file
    find_stage_output "$1" || return 0
    if [[ $1 == asm ]]; then
        LC_ALL=C sed 's/&/\&amp;/g; s/</\&lt;/g' -- "$file"
    else
        sdt-show --html --width="$PANE_WIDTH" -- "$file"
    fi
}

write_page() {
    local line name
    while IFS= read -r line; do
        name=${line#'<!-- insert '} name=${name%' -->'}
        if [[ $name == "$line" ]]; then
            printf '%s\n' "$line"
        elif [[ $name == *.* ]]; then
            cat -- "$bin/lib/explore/$name"
        else
            write_pane "$name"
        fi || return
    done <"$bin/lib/explore/page.html" >"$1"
}

write_explorer() {
    local name=- draft destination
    [[ $source_name == '<stdin>' ]] || name_output . .html
    make_work_folder
    begin_output "${output:-$name}"
    emit_options+=(--positions)
    verify=1 # which also leaves each step's output in a file
    [[ -n ${replacement[x86]-} ]] || open_back_end
    compile asm "$work/program.s"
    attempt "write the page" write_page "$draft"
    finish_output
}
