#!/bin/bash
# Measures pk-exact, as TSV. Tools come from PATH.
#   exact.sh proofs [OPTION...] -- FILE...   the result, nodes and seconds for each file
#   exact.sh shards [OPTION...] -- FILE...   the nodes of 1, 2, 8 and 64 shards, and their balance
set -eu

usage() {
	echo 'usage: exact.sh proofs|shards [OPTION...] -- FILE...' >&2
	exit 2
}

# solve OPTION... FILE: leaves the record in $scratch/out and prints the nodes.
solve() {
	pk-exact -v "$@" >"$scratch/out" 2>"$scratch/log" || [ $? = 1 ]
	sed -n 's/.* nodes=\([0-9]*\).*/\1/p' "$scratch/log"
}

verdict() {
	pk-stat "$@" | awk -F '\t' -v OFS='\t' 'NR == 2 { print $10, $8, $9 }'
}

proofs() {
	local nodes TIMEFORMAT=%2R
	{ time solve "${options[@]}" "$1" >"$scratch/nodes"; } 2>"$scratch/time"
	nodes=$(cat "$scratch/nodes")
	printf '%s\t%s\t%s\t%s\n' "$(basename "$1" .pk)" "$(verdict "$scratch/out")" "$nodes" \
		"$(cat "$scratch/time")"
}

shards() {
	local count index
	for count in 1 2 8 64; do
		: >"$scratch/parts"
		for ((index = 1; index <= count; index++)); do
			solve -j 1 --shard "$index/$count" "${options[@]}" "$1"
			cat "$scratch/out" >>"$scratch/parts"
		done >"$scratch/nodes"
		printf '%s\t%s\t%s\t' "$(basename "$1" .pk)" "$count" \
			"$({ pk-best -q "$scratch/parts" 2>/dev/null || :; } | verdict)"
		awk '{ sum += $1; if ($1 > most) most = $1 }
			END { printf "%.0f\t%.0f\t%.2f\n", sum, most, sum ? most * NR / sum : 1 }' "$scratch/nodes"
	done
}

[ $# -gt 0 ] || usage
mode=$1 options=()
shift
while [ $# -gt 0 ] && [ "$1" != -- ]; do
	options+=("$1")
	shift
done
[ $# -gt 1 ] || usage
shift
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

case $mode in
proofs)
	printf 'name\tstatus\tvalue\tbound\tnodes\tseconds\n'
	for file; do proofs "$file"; done
	;;
shards)
	printf 'name\tshards\tstatus\tvalue\tbound\tnodes\tlargest\tlargest/mean\n'
	for file; do shards "$file"; done
	;;
*) usage ;;
esac
