#!/bin/bash
# Succeeds if the daemon on RIGHTMOST_PORT is healthy. Bash makes the request, so the image needs no HTTP client.
set -eu

exec 3<>"/dev/tcp/127.0.0.1/${RIGHTMOST_PORT:-8080}"
printf 'GET /healthz HTTP/1.0\r\n\r\n' >&3
read -r -t 3 _ status _ <&3
[ "$status" = 200 ]
