#!/usr/bin/env bash
# Usage: ablation.sh TOOL STEPS FILE...
# Runs pk-pack or pk-exact on each file, on one thread, and again without each method or engine
# that took part. For each it counts the jobs that end worse or better, and the proofs lost and
# gained, and gives the mean rise of the value in per cent and the factor in the time of proofs.
# A run with another seed shows what noise does. $PARTS, a regular expression, picks the parts.
set -euo pipefail
export LC_ALL=C TIMEFORMAT=%3U

root=$(cd "$(dirname "$0")/../.." && pwd)
build=$root/build/ablation
make -s -C "$root" BUILD="$build" CPPFLAGS=-DPK_ABLATION \
	LDLIBS="-Ilib -UPK_ABLATION tests/bench/ablation.c -pthread -lm" "$build/bin/$1" "$build/bin/pk-stat"
export tool=$build/bin/$1 stat=$build/bin/pk-stat steps=$2 PARTS=${PARTS:-.}

# run FILE PART SEED: prints the first two, then the copies placed, the value, the status and the seconds.
run() {
	{ time WITHOUT=$2 "$tool" -q -j 1 -n "$steps" -s "$3" "$1" >"$scratch/out" 2>"$scratch/log"; } \
		2>"$scratch/time" || true
	printf '%s\t%s\t%s\t%s\n' "$1" "$2" \
		"$("$stat" "$scratch/out" | awk -F '\t' -v OFS='\t' 'NR == 2 { print $3, $8, $10 }')" \
		"$(<"$scratch/time")"
}

ablate() {
	local scratch parts part
	scratch=$(mktemp -d)
	run "$1" - 1
	parts=$(awk -F '\t' '$1 == "part" { print $2 }' "$scratch/log" | sort -u | grep -E "$PARTS" |
		grep -vxE 'heuristics|fixed-width|profit|proof|improving') # these only group others
	run "$1" '(another seed)' 2
	while read -r part; do
		[ -z "$part" ] || run "$1" "$part" 1
	done <<<"$parts"
	rm -r "$scratch"
}
export -f run ablate

# shellcheck disable=SC2016 # the inner shell expands it
printf '%s\0' "${@:3}" | xargs -0 -n 1 -P "$(getconf _NPROCESSORS_ONLN)" bash -c 'ablate "$0"' |
	tee "$build/runs.tsv" | awk -F '\t' -v OFS='\t' '
	{ proved = $5 == "optimal" || $5 == "infeasible" }
	$2 == "-" { placed[$1] = $3; value[$1] = $4; was_proved[$1] = proved; seconds[$1] = $6; next }
	{
		# With profits, fewer copies may be better; otherwise they cost less or have no value.
		change = $3 < placed[$1] && $4 <= value[$1] && !proved ? 1 : $4 - value[$1]
		jobs[$2]++
		worse[$2] += change > 0
		better[$2] += change < 0
		lost[$2] += was_proved[$1] && !proved
		gained[$2] += proved && !was_proved[$1]
		rise[$2] += $4 > 0 && value[$1] > 0 ? log($4 / value[$1]) : 0
		if (proved && was_proved[$1]) {
			both[$2]++
			slower[$2] += log(($6 + 0.01) / (seconds[$1] + 0.01))
		}
	}
	END {
		print "without", "jobs", "worse", "better", "lost", "gained", "rise", "time"
		fflush()
		for (part in jobs)
			printf "%s\t%d\t%d\t%d\t%d\t%d\t%.3f\t%.2f\n", part, jobs[part], worse[part],
				better[part], lost[part], gained[part], 100 * rise[part] / jobs[part],
				exp(slower[part] / (both[part] ? both[part] : 1)) | "sort"
	}'
