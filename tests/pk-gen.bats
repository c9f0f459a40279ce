#!/usr/bin/env bats
load helpers

KINDS=(blocks random perfect squares pentominoes scatter schedule)

# figures COLUMNS: those columns of pk-stat, without the header.
figures() {
	pk-stat | sed 1d | cut -f "$1" | tr '\t' ' '
}

@test "tiles cover their box exactly, with or without guillotine structure" {
	unit tiling
}

@test "every kind makes the count that is asked for" {
	for count in 1 2 13 500; do
		for kind in "${KINDS[@]}"; do
			pk-gen "$kind" -c $count >>made
			echo "$kind$count-s1 $count" >>expected
		done
	done
	same "$(figures 1,2 <made)" "$(cat expected)"
}

@test "the default is blocks in a strip, with polygons and holes" {
	pk-gen >job
	same "$(pk-gen blocks)" "$(cat job)"
	same "$(cut -d ' ' -f 1 job | sort -u | xargs)" "block end name pk poly rect strip"
}

@test "a seed repeats, and other seeds and records differ" {
	for kind in blocks perfect scatter; do
		pk-gen $kind -s 7 >seven
		same "$(pk-gen $kind --seed 7)" "$(cat seven)"
		[ "$(pk-gen $kind -s 8 | sed 's/-s8$/-s7/')" != "$(cat seven)" ]
	done
	pk-gen random -c 1 --records 3 >three
	same "$(figures 1 <three | xargs)" "random1-s1 random1-s1-2 random1-s1-3"
	same "$(grep ^rect three | sort -u | wc -l | xargs)" 3
}

@test "copies are shared evenly among shapes that differ" {
	same "$(pk-gen random -c 11 --shapes 3 | grep -o 'count=.*' | xargs)" "count=4 count=4 count=3"
	same "$(pk-gen random -c 5000 | grep ^rect | cut -d ' ' -f 3- | sort -u | wc -l | xargs)" 5000
	same "$(pk-gen --shapes 100 | grep -cE '^(rect|poly|block)')" 100
	same "$(pk-gen -c 2 --shapes 5 | grep -cE '^(rect|poly|block)')" 2
}

@test "the job flags become lines" {
	same "$(pk-gen -W 250.5 -r --gap 2 --margin 1 | grep -E '^(strip|gap|margin|rotate)' | sort | xargs)" \
		"gap 2 margin 1 rotate yes strip 250.5"
	holds "$(pk-gen random --box 30x20)" "box 30 20"
	holds "$(pk-gen random --sheet 30x20)" "sheet s 30 20"
}

@test "random shapes suit their container" {
	for kind in blocks random; do
		for flags in "-W 30" "-W 0.5" "--box 100x50" "--box 1x1 -c 200" "--sheet 80x60" --free \
			"--box 90x60 --gap 2 --margin 5" "-W 20 --margin 8"; do
			# shellcheck disable=SC2086
			pk-gen $kind $flags >>made
		done
	done
	pk-pbf made | pk-check -q
}

@test "a perfect instance fills its container" {
	for flags in "" --guillotine "-W 7" "--box 7x9 -c 63" "--box 7x9 -c 64" "--box 2.5x0.75" \
		"--sheet 80x60 -c 50" --free -r; do
		# shellcheck disable=SC2086
		pk-gen perfect $flags --solution >>made
	done
	same "$(pk-check made | figures 7 | uniq)" 100
	same "$(pk-gen perfect --solution | grep -v ^at)" "$(pk-gen perfect)"
	holds "$(pk-gen perfect -v -c 25 2>&1 >/dev/null)" "is cut from 100 x 100"
}

@test "a perfect instance leaves room for the gap and the margin" {
	same "$(pk-gen perfect --box 100x80 --gap 2.5 --margin 4 --solution | pk-check |
		sed 's/^box.*/free/' | figures 4,5)" "100 80"
}

@test "a perfect instance does not give away its order" {
	pk-gen perfect -c 200 --solution | grep ^at >layout
	# In the order of tiling, the next piece is nearly always a neighbour.
	awk '{ far += ($3 - x) ^ 2 + ($4 - y) ^ 2 > 60 ^ 2; x = $3; y = $4 } END { exit far < 140 }' layout
}

@test "a schedule has a solution with no lateness" {
	for flags in "-c 1" "-c 30" "-c 400" "--gap 1.5" --guillotine; do
		# shellcheck disable=SC2086
		pk-gen schedule $flags --solution >>made
	done
	same "$(pk-check made | figures 8 | xargs)" "0 0 0 0 0"
}

@test "squares are 1 to N" {
	same "$(pk-gen squares -c 3 | grep ^rect | xargs)" "rect s1 1 1 rect s2 2 2 rect s3 3 3"
}

@test "the pentominoes are the twelve, and fill 10 x 6" {
	# The 12 free pentominoes have 63 orientations, and an empty box has one position for each.
	same "$(pk-gen pentominoes --box 5x5 | pk-blpos --bare | wc -l | xargs)" 63
	same "$(pk-gen pentominoes --box 10x10 | pk-pbf | figures 3,7)" "12 60"
	holds "$(pk-gen pentominoes)" "strip 10"
}

@test "a scatter overlaps, and its last item has a position" {
	for flags in "" "-c 3 --box 9999x9999"  "-c 300 --shapes 5" "-W 300" "--box 0.000001x1"  "--box 40x30 --gap 1 --margin 2"; do
		# shellcheck disable=SC2086
		pk-gen scatter $flags >job
		run -1 pk-check --partial job
		[[ $output != *outside* && $output != *margin* ]]
		same "$(pk-blpos --first --bare job | cut -d ' ' -f 1,2)" "pos new"
	done
}

@test "a crowded scatter keeps a spot clear for its last item" {
	for flags in "-c 100 --box 20x20 --gap 3" "-c 2 --box 20x20 --gap 6" "--box 9x30 --gap 12 --margin 2" \
		"--shapes 3 --box 20x20 --gap 19.5"; do
		# shellcheck disable=SC2086
		pk-gen scatter $flags --records 20 >job
		same "$(pk-blpos --first --bare job | grep -c '^pos new')" 20
		run pk-check --partial job
		[[ $output != *outside* && $output != *margin* ]]
	done
	fails 2 "the gap leaves no room for two items" pk-gen scatter --box 20x20 --gap 20
}

@test "nothing is moved out of the corner if the last item has a position elsewhere" {
	same "$(pk-gen scatter -c 2 --box 20x20 --records 2 | grep '^at' | tail -n 1)" "at r1 0 1"
}

@test "even beside a single rectangle there is a position" {
	same "$(pk-gen scatter -c 2 --records 200 | pk-blpos --first --bare | wc -l | xargs)" 200
}

@test "bad usage is refused" {
	fails 2 "unknown kind 'cubes'" pk-gen cubes
	fails 2 "only one kind" pk-gen random squares
	fails 2 "--records takes a whole number" pk-gen --records 0
	fails 2 "--records takes a whole number" pk-gen --records -1
	fails 2 10000000 pk-gen -c 10000001
	fails 2 "at most 12 different" pk-gen pentominoes --shapes 13
	fails 2 "does not apply to perfect" pk-gen perfect --shapes 3
	fails 2 "apply only to perfect and schedule" pk-gen random --solution
	fails 2 "the margin leaves no room" pk-gen -W 10 --margin 5
	fails 2 "the margin leaves no room" pk-gen pentominoes --margin 1000000000
	fails 2 "too small to cut" pk-gen perfect --box 10x10 --gap 5
	fails 2 "takes no margin" pk-gen schedule --margin 1
}

@test "a failed write ends the run" {
	[ -w /dev/full ] || skip "no /dev/full"
	fails 2 "cannot write" sh -c 'pk-gen --records 1000000000 >/dev/full'
}
