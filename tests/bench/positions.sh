#!/usr/bin/env bash
# Usage: positions.sh [LARGEST]
# Times pk-blpos, as a whole process, on 16, 32, ... scattered rectangles: the least of five runs.
set -euo pipefail
export LC_ALL=C

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

printf 'rectangles\tpositions\tseconds\n'
for ((count = 16; count <= ${1:-1048576}; count *= 2)); do
	pk-gen scatter -c $((count + 1)) >"$scratch/layout.pk"
	least=
	for _ in 1 2 3 4 5; do
		started=${EPOCHREALTIME/./}
		pk-blpos -q --bare "$scratch/layout.pk" >"$scratch/positions" || (($? == 1))
		spent=$((${EPOCHREALTIME/./} - started))
		[[ -n $least ]] && ((least <= spent)) || least=$spent
	done
	printf '%d\t%d\t%.4f\n' "$count" "$(wc -l <"$scratch/positions")" "${least}e-6"
done
