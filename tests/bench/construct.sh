#!/usr/bin/env bash
# Fill and seconds of the three constructive packers on each instance in the folders given.
set -euo pipefail
TIMEFORMAT=%R
layout=$(mktemp)
trap 'rm -f "$layout"' EXIT

printf 'name\titems\ttool\theight\tfill\tseconds\n'
for folder in "$@"; do
	for instance in "$folder"/*.pk; do
		for tool in pk-place pk-bestfit pk-pbf; do
			seconds=$({ time "$tool" "$instance" >"$layout"; } 2>&1)
			pk-check "$layout" | pk-stat |
				awk -F'\t' -v OFS='\t' -v tool="$tool" -v seconds="$seconds" \
					'NR > 1 { print $1, $2, tool, $5, $7, seconds }'
		done
	done
done
