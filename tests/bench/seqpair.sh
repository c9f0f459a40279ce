#!/usr/bin/env bash
# Usage: [TABLES='1 2 3 4'] seqpair.sh FOLDER
# The counterparts of Tables 1 to 4 of Imahori, Yagiura and Ibaraki, on one thread, in about 90 s.
# The folder holds ami49.pk, n100.pk and n300.pk. Table 1 gives microseconds for each pair that is
# evaluated; the others give the fill and the seconds, as the mean of two random starts.
set -euo pipefail
export LC_ALL=C

folder=${1:?the folder of floorplans is missing}
limit=1.5

# job COUNT special|general: random rectangles, in the second case with a non-convex curve per axis.
job() {
	pk-gen random -c "$1" --free | awk -v general="$([[ $2 == general ]] && echo 1)" '
		general && $1 == "free" { $0 = "costs sum" }
		general && $1 == "rect" {
			for (axis = 3; axis <= 4; axis++) {
				x = (NR * axis * 37) % 20 * $axis
				printf "curve c%d-%d %d:%d %d:%d %d:0 %d:%d left=2 right=1\n", NR, axis,
					x, $3, x + $3, 2 * $3, x + 3 * $3, x + 3 * $3 + $4, $4 / 2
			}
			$0 = $0 " xcost=c" NR "-3 ycost=c" NR "-4"
		}
		{ print }'
}

decoders() {
	for costs in special general; do
		for count in 49 100 146 200 500; do
			for decoder in naive cmpf cbp; do
				job "$count" "$costs" |
					pk-ils -v -j 1 -t 0.2 --start random --method mls --decoder "$decoder" \
						2>&1 >/dev/null |
					awk -v row="1\t$costs-$count\t$decoder" '/pairs decoded/ {
						printf "%s\t%.2f\t-\n", row, 1e6 * $(NF - 1) / $(NF - 5)
					}'
			done
		done
	done
}

# rows TABLE LABEL FLAG...
rows() {
	for name in ami49 n100 n300; do
		started=${EPOCHREALTIME/./}
		fill=$(for seed in 1 2; do
			pk-ils -q -j 1 -t "$limit" -s "$seed" --start random "${@:3}" "$folder/$name.pk"
		done | pk-stat | awk 'NR > 1 { sum += $7 } END { print sum / 2 }')
		printf '%s\t%s\t%s\t%.2f\t%.2f\n' "$1" "$name" "$2" "$fill" \
			"$(((${EPOCHREALTIME/./} - started) / 2))e-6"
	done
}

printf 'table\tinstance\tvariant\tvalue\tseconds\n'
for table in ${TABLES:-1 2 3 4}; do
	case $table in
	1) decoders ;;
	2)
		for decoder in cmpf cbp; do
			rows 2 "$decoder" --method ls --decoder "$decoder"
		done
		;;
	3)
		for moves in swapall swapmax swapcri shiftall shiftmax shiftcri swapstar union; do
			rows 3 "$moves" --method ls --decoder cbp --moves "$moves"
		done
		;;
	4)
		for method in mls ils walk; do
			rows 4 "$method" --method "$method" --decoder cbp
		done
		rows 4 anneal
		;;
	esac
done
