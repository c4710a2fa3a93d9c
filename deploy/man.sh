#!/bin/sh
# Prints the man page. Its commands and flags are those of the program's own --help, so the two cannot drift apart.
#
# usage: man.sh PROGRAM
set -eu

template=$(dirname "$0")/rightmost.1.in
commands=$("$1" --help)

sed "/^@COMMANDS@/,\$d; s/@DATE@/$(date -u -d "@${SOURCE_DATE_EPOCH:-$(date +%s)}" +%F)/" "$template"
for command in $(echo "$commands" | awk '/^  [a-z]/ { print $1 }'); do
    help=$("$1" "$command" --help)
    printf '%s\n' "$help" | sed "s/\\\\/\\\\e/g; s/-/\\\\-/g; s/\"/\\\\(dq/g; s/'/\\\\(aq/g; s/\`\([^\`]*\)\`/\\\\fB\1\\\\fR/g" | awk '
        sub(/^usage: /, "") { print ".SS " $0; fresh = 1; next }
        /^$/ { ended = !fresh; next }
        sub(/^  \\-/, "\\-") {
            # The flag ends at two spaces, or if it fills its column, before the first word in lower case.
            match($0, /  +| [a-z]/)
            text = substr($0, RSTART)
            sub(/^ +/, "", text)
            print ".TP\n.B " substr($0, 1, RSTART - 1) "\n\\&" text
            fresh = ended = 0
            next
        }
        { sub(/^ +/, ""); print (ended ? ".PP\n" : "") "\\&" $0; fresh = ended = 0 }'
done
sed '1,/^@COMMANDS@/d' "$template"
