# Turns a tool's --help into its manual page, so that each fact is written once. The help has a
# usage line, a summary line, paragraphs, and sections that open with a line such as "Options:".
# Variables: version, date, and commands (the names of all the tools).

function escaped(text,    i, c, result) {
    result = text ~ /^[.']/ ? "\\&" : ""
    for (i = 1; i <= length(text); i++) {
        c = substr(text, i, 1)
        result = result (c == "\\" ? "\\e" : c == "-" ? "\\-" : c == "'" ? "\\(aq" : c)
    }
    return result
}

function trimmed(text) {
    sub(/^ +/, "", text)
    return text
}

# Indented lines outside the options are examples or tables, and keep their layout.
function set_verbatim(wanted) {
    if (wanted != verbatim)
        print wanted ? ".nf" : ".fi"
    verbatim = wanted
}

NR == 1 {
    name = $2
    operands = substr($0, index($0, name) + length(name) + 1)
    next
}

NR == 2 {
    summary = tolower(substr($0, 1, 1)) substr($0, 2)
    sub(/\.$/, "", summary)
    printf ".TH %s 1 %s \"sdt %s\" \"sdt manual\"\n.nh\n.ad l\n", escaped(toupper(name)), date, version
    printf ".SH NAME\n%s \\- %s\n", escaped(name), escaped(summary)
    printf ".SH SYNOPSIS\n.B %s\n%s\n.SH DESCRIPTION\n", escaped(name), escaped(operands)
}

/^[A-Z][a-z]+:$/ {
    set_verbatim(0)
    section = toupper(substr($0, 1, length($0) - 1))
    print ".SH " section
    paragraph_ended = 0
    next
}

/^$/ {
    paragraph_ended = 1
    next
}

section == "OPTIONS" && /^  -/ {
    line = trimmed($0)
    gap = index(line "  ", "  ")
    printf ".TP\n\\fB%s\\fR\n", escaped(substr(line, 1, gap - 1))
    if (gap < length(line))
        print escaped(trimmed(substr(line, gap)))
    next
}

{
    if (paragraph_ended)
        print ".PP"
    paragraph_ended = 0
    set_verbatim(section != "OPTIONS" && /^ /)
    print escaped(verbatim ? substr($0, 3) : trimmed($0))
}

END {
    set_verbatim(0)
    print ".SH SEE ALSO"
    count = split(commands, others, " ")
    for (i = 1; i <= count; i++)
        if (others[i] != name)
            printf ".BR %s (1),\n", escaped(others[i])
    print "and the manual in share/doc/sdt."
}
