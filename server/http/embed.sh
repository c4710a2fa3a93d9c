#!/bin/sh
# Writes the C source of the table that assets.h declares.
#
# usage: embed.sh [FILE]...
set -eu

literal() {
    echo 'STR(""'
    od -An -v -tx1 | sed 's/ /\\x/g; s/.*/"&"/'
    echo '),'
}

echo '#include "http/assets.h"'
echo 'const Asset assets[] = {'
for file in "$@"; do
    sum=$(cksum <"$file")
    # The tag is weak, since the plain and the gzipped bytes share it.
    printf '{"%s", "W/\\"%s-%s\\"",\n' "${file##*/}" "${sum% *}" "${sum#* }"
    literal <"$file"
    gzip -9n <"$file" | literal
    echo '},'
done
echo '{0}};'
