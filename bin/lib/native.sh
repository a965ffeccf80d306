# shellcheck shell=bash
# From assembly to a running program: as, ld with the runtime, and qemu where the kernel needs it.

readonly -A WORD_BITS=([i386]=32 [x86-64]=64)
readonly -A LINKER_MODE=([i386]=elf_i386 [x86-64]=elf_x86_64)

extra_inputs=() # C sources, objects and archives to link with the program
verbose=0

check_link_tools() {
    need as binutils "assemble the program"
    need ld binutils "link the program"
    ((${#extra_inputs[@]} == 0)) || need "${CC:-cc}" gcc "link with C"
    [[ -f $bin/runtime/$target/libsdt.a ]] ||
        fail "cannot find the runtime in $bin/runtime/$target: run make, or install sdt again"
}

# Descriptor 4 is the user's standard error, while the tools' messages are being held.
build() {
    local line
    if ((verbose)); then
        quote line "$@"
        printf '%s\n' "$line" >&4
    fi
    "$@"
}

# A job: link_program ASSEMBLY EXECUTABLE. Its messages go to link.log. C code comes with the C
# library and its entry point; the runtime supplies `main` if the C code has none.
link_program() {
    local runtime=$bin/runtime/$target bits=${WORD_BITS[$target]} object=$work/program.o
    exec 4>&2 2>"$work/link.log"
    trap '' XFSZ
    build as "--$bits" -o "$object" "$1" || return
    if ((${#extra_inputs[@]} > 0)); then
        build "${CC:-cc}" "-m$bits" -O2 -g -fno-pie -no-pie -o "$2" \
            "$object" "${extra_inputs[@]}" "$runtime/libsdt.a"
    else
        build ld -m "${LINKER_MODE[$target]}" -static -o "$2" \
            "$runtime/start.o" "$object" "$runtime/libsdt.a"
    fi
}

# Sets `symbol` to the first that the linker missed; false if it failed for another reason.
find_undefined_symbol() {
    local pattern="undefined reference to \`([[:alnum:]_]+)'"
    [[ $(<"$work/link.log") =~ $pattern ]] && symbol=${BASH_REMATCH[1]}
}

# Sets `emulator` to qemu, or to nothing if the kernel runs the target's programs. For IA-32 only
# trying tells: the probe is a program that exits at once.
find_emulator() {
    emulator=
    if [[ $target == x86-64 ]] || { "$bin/runtime/i386/probe"; } 2>/dev/null; then
        return
    fi
    for emulator in qemu-i386 qemu-i386-static; do
        type -P "$emulator" >/dev/null && return
    done
    fail "this machine cannot run IA-32 programs: install qemu-user, or use --target=x86-64"
}

check_runnable() {
    [[ -n $emulator || -x $1 ]] ||
        fail "programs may not be run from ${work%/*}; set TMPDIR to another folder"
}

# Sets `runner` to the command that runs file $1, which holds stage $2. The program's argument 0 is
# the source's base name on every engine.
find_runner() {
    if [[ $2 != asm ]]; then
        runner=(sdt-run "$1" --)
    elif [[ -n $emulator ]]; then
        runner=("$emulator" -0 "$base_name" "$1")
    else
        runner=("$BASH" -c "exec -a \"\$0\" \"\$@\"" "$base_name" "$1")
    fi
    runner+=("${program_arguments[@]}")
}
