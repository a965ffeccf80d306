# The commands in the manual do what it says. tests/docs/run-page says which are run.
load helper

# Runs a page in a folder that looks like a built clone.
run_page() {
    ln -s "$SDT_BIN" bin
    ln -s "$ROOT/docs" "$ROOT/schema" "$TESTS" .
    "$TESTS/docs/run-page" "$ROOT/$1"
}

@test "the README's commands work" {
    run_page README.md
}

@test "the tutorial's commands print what it shows" {
    run_page docs/tutorial.md
}

@test "the examples on every other page work" {
    grep -rlE --include='*.md' '^```console' "$ROOT/docs" | grep -v /tutorial.md >pages
    while read -r page; do
        echo "$page"
        (cd "$(mktemp -d -p .)" && run_page "${page#"$ROOT/"}")
    done <pages
}

@test "the translation rules that the manual gives without an example" {
    run_page tests/docs/more-rules.md
}

@test "a page that shows the wrong output is noticed" {
    printf '%s\n' '```console' '$ echo 1; echo 2' '...' '3' '```' >page.md
    run -1 "$TESTS/docs/run-page" page.md
    sed -i 's/^3$/2/' page.md
    "$TESTS/docs/run-page" page.md
}

@test "the tutorial's passes change the code but not its behaviour" {
    echo '{ int x; read(x); print(x * 8 + (2147483647 + 1)); print(x * 3 - (0 - 2147483647 - 2)); }' >a.s
    passes=(--after "translate=$EXAMPLES/fold.jq" --after "translate=$EXAMPLES/strength.py")
    sdtc --emit=ir "${passes[@]}" a.s >ir.json
    grep -q '"LSHIFT"' ir.json
    grep -q -- '-2147483648' ir.json
    sdt-blame "${passes[@]}" a.s <<<-5
}

@test "every link between pages leads somewhere" {
    while IFS=: read -r page link; do
        link=${link#']('}
        [ -e "${page%/*}/$link" ] || { echo "$page: $link" && false; }
    done < <(grep -roE --include='*.md' '\]\([A-Za-z0-9_./-]+\.(md|png|json|tig|i9|mod|s|jq|py)' \
        "$ROOT/README.md" "$ROOT/docs")
}

@test "every link to a section names a heading of that page" {
    while IFS=: read -r page link; do
        link=${link#']('}
        target=${page%/*}/${link%#*}
        [ -f "$target" ] || target=$page
        sed -En 's/^#+ //p' "$target" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9\n-' | grep -x -- "${link#*#}" >/dev/null ||
            { echo "$page: $link" && false; }
    done < <(grep -roE --include='*.md' '\]\([A-Za-z0-9_./-]*#[^)]+' "$ROOT/README.md" "$ROOT/docs")
}
