# shellcheck shell=bash
# sdtc --link and --run.

# A job.
run_linker() {
    exec "$bin/sdt-link" "--target=$target" "$@" >"$work/link.out" 2>"$work/link.log"
}

# An Iota9 program may leave functions to C, even main. Returns if that is not why it did not link.
report_missing_c_code() {
    local remedy="name a .c, .o or .a file that defines it"
    [[ $(<"$work/link.log") =~ undefined\ (reference\ to\ .|symbol:\ )([[:alnum:]_]+) ]] || return 0
    [[ ${BASH_REMATCH[2]} != sdt_main ]] || fail "$source_name has no function 'main': add one, or $remedy"
    fail "$source_name calls the C function '${BASH_REMATCH[2]}': $remedy"
}

# link OPTION...
link() {
    local status=0
    run_job run_linker "$@" || status=$?
    ((status != 1)) || has_commands || ((${#c_inputs[@]} > 0)) || report_missing_c_code
    show_log link
    ((status != 1)) || fail "cannot assemble and link $source_name"
    ((status == 0)) || exit "$STATUS_FAILURE"
}

build_executable() {
    compile asm "$work/program.s"
    link "${link_options[@]}" -o "$work/program" "$work/program.s" "${c_inputs[@]}"
    [[ -z $1 ]] || save "$work/program" "$1" executable
}

write_executable() {
    local name=a.out
    [[ $source_name == '<stdin>' ]] || name_output . ''
    make_work_folder
    build_executable "${output:-$name}"
}

# The program takes this process's place, so signals and the status are its own. Nothing is left
# to clean up after it: by then its file is gone, and only an open descriptor remains. Its argument 0
# is the source's base name on every engine.
run_program() {
    local runner=("$bin/sdt-run" /dev/fd/9 --) emulator
    make_work_folder
    if leads_to asm; then
        link --emulator
        emulator=$(<"$work/link.out")
        build_executable "$output"
        runner=(-a "$base_name" /dev/fd/9)
        [[ -z $emulator ]] || runner=("$emulator" -0 "$base_name" /dev/fd/9)
        [[ -n $emulator || -x $work/program ]] ||
            fail "programs may not be run from ${work%/*}; set TMPDIR to another folder"
    else
        compile "$first_stage" "$work/program"
        [[ -z $output ]] || save "$work/program" "$output"
    fi
    exec 9<"$work/program"
    clean_up
    exec "${runner[@]}" "${program_arguments[@]}"
}
