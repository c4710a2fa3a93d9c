#!/bin/sh
# Makes the Debian packages in build/. They name DEBFULLNAME and DEBEMAIL as their maintainer, if those are set.
#
# usage: build.sh VERSION
set -eu
cd "$(dirname "$0")/../.."

rm -rf build/deb
mkdir -p build/deb
cp -R deploy/debian build/deb
cd build/deb

maintainer=$(echo "${DEBFULLNAME:-The Rightmost maintainers} <${DEBEMAIL:-}>" | sed 's/[\\&|]/\\&/g')
date=$(date -R -d "@${SOURCE_DATE_EPOCH:-$(date +%s)}")
sed -i "s|@VERSION@|$1|; s|@MAINTAINER@|$maintainer|; s|@DATE@|$date|" debian/changelog debian/control
dpkg-buildpackage --build=binary --no-sign --no-pre-clean
