#!/usr/bin/env bash
# Usage: jobs.sh FOLDER
# Writes generated jobs of every sort for ablation.sh: small ones for pk-exact in FOLDER/exact, and
# larger ones for pk-pack in FOLDER/pack.
set -euo pipefail

folder=$1
mkdir -p "$folder/exact" "$folder/pack"

# job TOOL SEEDS EXTRA-LINES PK-GEN-ARGUMENT...
job() {
	local seed name
	name=$(tr -cs a-zA-Z0-9 - <<<"${*:4} ${3:0:30}")
	for ((seed = 1; seed <= $2; seed++)); do
		pk-gen -s "$seed" "${@:4}" | awk -v extra="$3" '$1 == "end" { print extra } { print }' \
			>"$folder/$1/$name$seed.pk"
	done
}

job exact 3 '' random -c 13 -W 150
job exact 3 '' random -c 10 -W 150 -r
job exact 3 '' random -c 30 -W 120
job exact 2 '' random -c 8 --free
job exact 3 '' perfect -c 30
job exact 3 '' perfect -c 60 -r
job exact 3 '' perfect -c 100 --guillotine
job exact 3 '' blocks -c 5
job exact 2 '' blocks -c 4 -r --free
job exact 3 guillotine random -c 11 -W 150
job exact 2 guillotine perfect -c 24 --guillotine
job exact 2 'align 4' random -c 8 -W 150 --gap 1
job exact 2 'keepout 40 30 25 20' random -c 10 -W 150
job exact 1 '' squares -c 18 --free
job exact 1 '' pentominoes --box 20x3
job exact 1 '' pentominoes --box 15x4
job exact 1 '' pentominoes -W 5
job exact 1 '' pentominoes --free
pk-gen pentominoes -W 5 | sed '/^rotate/d; s/ mirror=yes//' >"$folder/exact/fixed-pentominoes.pk"

job pack 2 '' random -c 25 -W 200
job pack 2 '' random -c 150 -W 130 -r
job pack 1 '' random -c 300
job pack 1 '' random -c 3000 -r
job pack 1 '' random -c 30000
job pack 1 '' random -c 5000 --shapes 12
job pack 1 '' random -c 20000 --shapes 40 -W 400 -r
job pack 2 '' random -c 30 --free -r
job pack 1 '' random -c 100 --box 400x400
job pack 2 '' perfect -c 200
job pack 2 '' blocks -c 25 -r
job pack 1 '' blocks -c 300 --shapes 300
job pack 1 '' blocks -c 4000 --shapes 4000
job pack 1 '' blocks -c 5000 --shapes 10
job pack 2 'keepout 40 30 25 20' random -c 40 -W 200
job pack 2 guillotine random -c 25 -W 200
job pack 1 guillotine random -c 1000
job pack 2 '' random -c 400 --sheet 160x120
job pack 2 '' random -c 3000 --shapes 15 --sheet 250x200 -r

# Where the methods for special cases should do best.
job pack 2 '' random -c 4000 --shapes 3 -r
job pack 2 '' random -c 100000 --shapes 6
job pack 2 '' random -c 3000 --shapes 5 -W 450 -r
job pack 2 '' blocks -c 3000 --shapes 2 -r
job pack 2 '' blocks -c 20000 --shapes 4
job pack 3 "$(awk 'BEGIN { for (i = 0; i < 150; i++) printf "keepout %d %d 3 3\\n", i * 137 % 390, i * 6 }')" \
	random -c 60 -W 400
job pack 3 'align 8' random -c 60
job pack 3 'keepout 40 30 25 20\nkeepout 120 100 30 30' random -c 18 -W 200 -r
job pack 3 '' random -c 15 --free -r
job pack 3 '' blocks -c 9 --free -r
job pack 3 guillotine random -c 15 -W 150
job pack 3 'sheet t 130 130 cost=17500' random -c 18 --sheet 160x120
job pack 3 '' blocks -c 14 --sheet 120x120
