#!/bin/sh
# Prints the licence of Rightmost, then those of the packages that its playground bundles, which must travel with a binary.
set -eu
cd "$(dirname "$0")/.."

cat LICENSE
[ "${WEB:-yes}" != no ] || exit 0

packages=$(cd web && npm ls --omit=dev --all --parseable)
echo "$packages" | sed 1d | sort | while read -r package; do
    printf '\n-------- The playground contains %s --------\n\n' "${package##*/node_modules/}"
    cat "$package"/LICEN[CS]E*
done
