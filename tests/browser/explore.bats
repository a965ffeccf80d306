#!/usr/bin/env bats
# The page of sdtc --explore, in headless Chromium.

load ../helper

write_program() {
    cat >small.tig <<'END'
let
    function square(n: int): int = n * n
    var x := ord(getchar())
in
    x := x - 7;
    printi(square(x))
end
END
}

# visit PAGE SCRIPT [WIDTH]: runs the script in the page, and prints what it reports.
visit() {
    local options=(--headless --disable-gpu --disable-quic --no-first-run --disable-sync
        --disable-background-networking --disable-component-update "--user-data-dir=$PWD/profile")
    [ "$(id -u)" != 0 ] || options+=(--no-sandbox) # Chromium has no sandbox for root
    { cat "$1" && echo '<pre id="report"></pre><script>' && cat "$TESTS/browser/actions.js" && echo "$2 </script>"; } >visit.html
    timeout 120 chromium "${options[@]}" "--window-size=${3:-1600},900" --dump-dom "file://$PWD/visit.html" 2>chromium.log |
        sed -n '/<pre id="report">/,/<\/pre>/ { s/.*<pre id="report">//; /<\/pre>/ !p }' | tee /dev/stderr
}

@test "pointing at the source lights what it became, in every pane" {
    write_program
    sdtc --explore small.tig
    visit small.html "openAll(); act('mouseover', find('source', '-')); reportLit('source', 'ast', 'ir', 'canon', 'assem', 'allocated');" >seen
    grep -E '^assem: [^ ]+ = add [^ ]+, -7$' seen
    grep -E '^allocated: %e.. = add %e.., -7$' seen
    grep -Fx 'source: x - 7' seen
    grep -Fx 'ast: value = chain: int first = name x #3: int step - int 7: int' seen
    grep -Fx 'ir: MOVE(TEMP x, BINOP(MINUS, TEMP x, CONST 7))' seen
    grep -Fx 'canon: MOVE(TEMP x, BINOP(MINUS, TEMP x, CONST 7))' seen
}

@test "pointing at the assembly lights where it came from" {
    write_program
    sdtc --explore -O0 small.tig -o page.html
    visit page.html "openAll(); act('mouseover', find('asm', 'call\tsdt_read_char') ?? find('asm', 'call sdt_read_char'));
        reportLit('source', 'canon'); report(visible('article').map((pane) => pane.id));" >seen
    grep -Fx 'source: getchar' seen
    grep -Fx 'canon: MOVE(TEMP t1, CALL(NAME sdt_read_char))' seen
    grep -Fx 'source,ast,ir,canon,assem,allocated,asm' seen
}

@test "a click or a selection holds, arrow keys step and Escape lets go" {
    write_program
    sdtc --explore small.tig
    visit small.html "act('click', find('ir', 'MOVE(TEMP x, BINOP')); act('mouseover', find('source', '*')); reportLit('source');
        press('ir', 'ArrowDown'); reportLit('source');
        press('ir', 'Escape'); reportLit('source');
        getSelection().setBaseAndExtent(find('source', '*').firstChild, 0, find('source', 'getchar').firstChild, 2);
        act('click', find('source', '*').parentNode); reportLit('ir');" >seen
    [ "$(sed -n 1p seen)" = 'source: x := x - 7' ]
    [[ $(sed -n 2p seen) == 'source: printi'* ]]
    [ "$(sed -n 3p seen)" = 'source: ' ]
    [[ $(sed -n 4p seen) == *'BINOP(MUL, TEMP n, TEMP n)'*sdt_read_char* ]]
}

@test "a function can be chosen and a pane hidden" {
    printf '%s\n' let 'function show(n: int) = printi(n)' 'in show(ord(getchar())) end' >small.tig
    sdtc --explore small.tig
    visit small.html "openAll(); choose('show'); reportText('source', 'section > div'); reportText('ir', 'section > div'); reportText('opt', 'h2');
        document.querySelector('input[name=ast]').click(); report(visible('article').map((pane) => pane.id));" >seen
    grep -Fx 'source: function show(n: int) = printi(n)' seen
    grep -Fx 'ir: procedure show(link, n) EXP(CALL(NAME sdt_print_int, TEMP n))' seen
    grep -Fx 'opt: Optimised IRinside sdt_main' seen
    grep -Fx 'source,ir,canon,opt,assem,allocated,asm' seen
}

@test "the page shows the output of a replaced pass" {
    write_program
    sdtc --explore --pass 'canon=sdt-canon | sed s/MINUS/XOR/' small.tig
    visit small.html "openAll(); act('mouseover', find('source', '-')); reportLit('ir', 'canon');" >seen
    grep '^ir: .*MINUS' seen
    grep '^canon: .*XOR' seen
}

@test "a replaced allocator is shown, and a replaced back end has no panes for its parts" {
    write_program
    sdtc --explore --pass 'allocate=sdt-allocate | sed s/-7/-8/' small.tig
    visit small.html "openAll(); act('mouseover', find('source', '-')); reportLit('assem', 'allocated');" >seen
    grep '^assem: .*-7' seen
    grep '^allocated: .*-8' seen
    sdtc --explore --pass x86=sdt-x86 small.tig
    visit small.html "openAll(); report(visible('article').map((pane) => pane.id));" | grep -Fx 'source,ast,ir,canon,opt,asm'
}

@test "as many panes open as fit, each at its code and with few lines cut" {
    sdtc --explore "$EXAMPLES/queens.tig" -o page.html
    local script="report(visible('article').length); report(visible('article').every(isReadable));
        openAll(); report(visible('.code').every(startsAtCode));"
    visit page.html "$script" 1600 >wide
    visit page.html "$script" 1000 >narrow
    [ "$(tail -qn 2 wide narrow | xargs)" = 'true true true true' ]
    (($(head -n 1 wide) > $(head -n 1 narrow) && $(head -n 1 narrow) >= 2))
}

@test "program text and file names stay text, and the page refers to nothing outside" {
    local name='<img src=x onerror=report(1)>".tig'
    echo 'print("</pre></script><script>document.title = 2</script><b>&amp;") /* <!-- é */' >"$name"
    sdtc --explore --annotate "$name" -o page.html
    visit page.html "report(document.querySelectorAll('img, b, link, [src], [href]').length);
        report(document.title.length); reportText('source', 'section > div');" >seen
    diff seen - <<'END'
0
49
source: print("&lt;/pre&gt;&lt;/script&gt;&lt;script&gt;document.title = 2&lt;/script&gt;&lt;b&gt;&amp;amp;") /* &lt;!-- é */
END
}
