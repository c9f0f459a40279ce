#!/usr/bin/env bash
# Usage: pack.sh 'SECONDS...' FILE...
# For each time limit, the mean excess in per cent of pk-pack's value over the bound that it reports.
set -euo pipefail
export LC_ALL=C

printf 'seconds\tgap\tproved\tjobs\n'
for seconds in $1; do
	pk-pack -q -t "$seconds" "${@:2}" | pk-stat | awk -F '\t' -v seconds="$seconds" '
		NR > 1 { gaps += 100 * ($8 / $9 - 1); proved += $10 == "optimal" }
		END { printf "%s\t%.3f\t%d\t%d\n", seconds, gaps / (NR - 1), proved, NR - 1 }'
done
