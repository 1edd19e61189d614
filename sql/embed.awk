# Turns the .sql files into C: with -v part=header the declarations, else the definitions.
#
#   queries/*.sql      each "-- name: NAME" starts the string sql_NAME
#   transfer/*.sql     likewise, for scripts that need a second file attached
#   reports/NAME.sql   the string sql_report_NAME
#   fragments/NAME.sql  stands in for each line "-- include: NAME", also within a fragment
#   migrations/*.sql   the list sql_migrations, in the order given
#   views/*.sql        the list sql_views
#
# The list sql_statements holds every query and report, so that a test can prepare them all.

function finish() {
    if (name != "" && part != "header")
        print "    \"\";"
    name = ""
}

function start(identifier, list) {
    finish()
    name = identifier
    members[list] = members[list] name ", "
    print (part == "header" ? "extern const char " name "[];" : "const char " name "[] =")
}

function quoted(line,    i, c, out) {
    for (i = 1; i <= length(line); i++) {
        c = substr(line, i, 1)
        out = out (index("\\\"?", c) ? "\\" : "") c
    }
    return "\"" out "\\n\""
}

function include(fragment,    file, line, words) {
    file = "sql/fragments/" fragment ".sql"
    while ((getline line < file) > 0) {
        if (split(line, words, " ") == 3 && words[1] == "--" && words[2] == "include:")
            include(words[3])
        else
            print "    " quoted(line)
    }
    close(file)
}

BEGIN {
    print "/* Generated from the files in sql/. */"
    print (part == "header" ? "#pragma once" : "#include \"sql/sql.h\"\n#include <stddef.h>")
}

FNR == 1 {
    finish()
    depth = split(FILENAME, path, "/")
    folder = path[depth - 1]
    stem = substr(path[depth], 1, length(path[depth]) - length(".sql"))
    if (folder == "reports")
        start("sql_report_" stem, "statements")
    else if (folder == "migrations" || folder == "views")
        start("sql_" folder "_" stem, folder)
}

(folder == "queries" || folder == "transfer") && $1 == "--" && $2 == "name:" {
    start("sql_" $3, folder == "queries" ? "statements" : folder)
    next
}

name != "" && part != "header" && $1 == "--" && $2 == "include:" {
    include($3)
    next
}

name != "" && part != "header" {
    print "    " quoted($0)
}

END {
    finish()
    count = split("migrations views statements", lists, " ")
    for (i = 1; i <= count; i++) {
        if (part == "header")
            print "extern const char *const sql_" lists[i] "[];"
        else
            print "const char *const sql_" lists[i] "[] = {" members[lists[i]] "NULL};"
    }
}
