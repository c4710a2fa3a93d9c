#!/bin/sh
# Packs the sources under the folder NAME. Equal sources of one commit give equal bytes.
#
# usage: dist.sh NAME ARCHIVE.tar.gz
set -eu
cd "$(dirname "$0")/.."

list=$(mktemp)
trap 'rm -f "$list"' EXIT

# Only files that Git knows, so that no cache or submission is sent along. An unpacked archive has their list.
if [ -e .git ]; then
    git -c core.quotePath=false ls-files >"$list"
    date=@${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct)}
elif [ -f MANIFEST ]; then
    cat MANIFEST >"$list"
    date=./MANIFEST
else
    echo "dist.sh: this is neither a clone nor an unpacked archive, so its sources cannot be told from other files" >&2
    exit 1
fi
chmod 644 "$list"
tar --create --file "$2" --use-compress-program 'gzip -9n' --owner=0 --group=0 --numeric-owner --mode=go=rX \
    --mtime="$date" --absolute-names --transform "s|^$list\$|MANIFEST|;s|^|$1/|S" --files-from "$list" "$list"
