#!/usr/bin/env bats
# packdb runs on SQLite 3.37, and so must its views and the queries in its manual. A newer SQLite
# would pass every other test, so this one looks for what later releases have added.
load helpers

NEWER_SQL='->>|[\w)]\s*->\s*[\x27\d]|\b(RIGHT|FULL)\s+(OUTER\s+)?JOIN\b|\bIS\s+(NOT\s+)?DISTINCT\s+FROM\b|\b\d+_\d{3}\b'
NEWER_SQL+='|(?<![\w.])(unixepoch|format|concat|concat_ws|string_agg|octet_length|unhex|timediff|unistr\w*|if'
NEWER_SQL+='|jsonb\w*|json_pretty|json_error_position|median|percentile\w*)\('
# An iif with two arguments, and ORDER BY inside an aggregate. (?&any) is one balanced piece of SQL.
NEWER_SQL+='|\biif\((?&any)*+,(?&any)*+\)'
NEWER_SQL+='|\b(group_concat|json_group_\w+)\((?:(?!ORDER\s)(?:,|(?&any)))*+ORDER\s+BY'
NEWER_SQL+='(?(DEFINE)(?<any>[^(),\x27]|\x27[^\x27]*\x27|\((?:,|(?&any))*+\)))'

NEWER_C='\bsqlite3_(error_offset|db_name|filename|value_encoding|is_interrupted|stmt_explain|vtab_(in|distinct|rhs)\w*'
NEWER_C+='|[gs]et_clientdata|stmt_scanstatus_v2|setlk_timeout|set_errmsg|db_status64)\b'

# Prints what is too new in the SQL on standard input.
newer_in() {
    sed 's/--.*//' | { grep -Pzo -e "$NEWER_SQL" || (($? == 1)); } | tr '\0' '\n'
}

@test "the search finds newer SQL, and passes its older look-alikes" {
    for sql in "params ->> 'eps'" "params -> '\$.eps'" "unixepoch()" "format('%d', 1)" "a RIGHT JOIN b" \
        "a IS NOT DISTINCT FROM b" "iif(max(a, b), ',')" $'group_concat(f(a), \')\'\nORDER BY a)' "1_000"; do
        [[ -n $(newer_in <<<"SELECT $sql") ]] || same "" "$sql"
    done
    same "$(newer_in <<<"SELECT iif(a, max(b, c), ','), group_concat(a, (SELECT b ORDER BY c)), nullif(a, 0),
                         input_format ORDER BY a -- format(x)")" ""
}

@test "no SQL and no call needs more than SQLite 3.37" {
    same "$(cat "$ROOT"/sql/*/*.sql | newer_in)" ""
    # shellcheck disable=SC2016 # the marks are Markdown's
    same "$(sed -n '/^```sql/,/^```$/p; /packdb sql/p' "$ROOT"/README.md "$ROOT"/docs/*.md | newer_in)" ""
    same "$(grep -rhoP --include='*.c' '"[^"]*\b(SELECT|PRAGMA|ATTACH)\b[^"]*"' "$ROOT"/{cli,db,reports} | newer_in)" ""
    # A newer call is allowed where it is declared weak, and made only if it is there.
    same "$(grep -rP "$NEWER_C" "$ROOT/db" | grep -vP '__attribute__\(\(weak\)\)|(sqlite3_\w+) != NULL \? \1\(')" ""
}

@test "no table has both a real and a generated column, which SQLite 3.37 cannot write" {
    packdb generate perfect --suite s --items 2
    gives "SELECT tables.name FROM sqlite_schema AS tables, pragma_table_xinfo(tables.name) AS columns
           WHERE tables.type = 'table'
           GROUP BY tables.name HAVING max(columns.type = 'REAL') AND max(hidden > 1)" ""
}
