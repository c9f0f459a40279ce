#!/usr/bin/env bats
# The search of pk-pack for rectilinear blocks, and for any job with obstacles.
load helpers

# packed STEPS KEY: that field of the result for the job on standard input.
packed() {
	pk-pack -j 1 -n "$1" | pk-check --partial | result "$2"
}

# searched STEPS: the value for ./job, unless the first layout was as good and so nothing was tested.
searched() {
	local value
	value=$(packed "$1" value <job)
	below "$value" "$(packed 0 value <job)" && echo "$value"
}

# at_least ACTUAL LEAST
at_least() {
	awk -v actual="$1" -v least="$2" 'BEGIN { exit !(actual + 0 >= least) }' || same "$1" "at least $2"
}

# assortment COUNT: five shapes that do not tile, so many times each.
assortment() {
	lines_of 'rotate yes' "poly ell 0,0 71,0 71,23 29,23 29,59 0,59 count=$1" \
		"block tee 0,0,67,19 21,19,25,34 count=$1" "rect slab 43 31 count=$1" \
		"block cup 0,0,61,13 0,13,14,30 47,13,14,30 count=$1" "rect chip 17 26 count=$1"
}

@test "the skyline with overhangs and the positions on it agree with a grid of cells" {
	unit overhang-skyline
}

@test "layouts are valid, and small ones are nearly always optimal" {
	unit block-beam
}

@test "pentominoes tile a strip" {
	same "$(pk-gen pentominoes -W 6 | packed 50000 height)" 10
}

@test "frames nest, and small parts go into their holes" {
	lines_of 'strip 18' 'block outer 0,0,9,1 0,8,9,1 0,0,1,9 8,0,1,9 count=2' \
		'block inner 0,0,7,2 0,5,7,2 0,0,2,7 5,0,2,7' 'rect pip 3 1 count=3' \
		'rect vane 4 3 count=4 rotate=yes' >job
	same "$(searched 2000)" 9
}

@test "parts that lie apart interleave" {
	echo 'strip 10' >job
	for apart in 1 2 3 4 5; do echo "block bars$apart 0,0,1,5 $apart,0,1,5"; done >>job
	same "$(searched 2000)" 5
}

@test "blocks fill a box round a keepout, with a gap" {
	lines_of 'box 14 14' 'gap 1' 'keepout 6 6 2 2' 'poly ell 0,0 5,0 5,2 2,2 2,5 0,5 count=6 rotate=yes' \
		'rect a 5 2 count=6 rotate=yes' >job
	below "$(searched 5000)" 3
}

@test "a box that is too small takes the most copies" {
	lines_of 'box 4 3' 'rotate yes' 'rect all 4 3' 'block tromino 0,0,2,1 0,1,1,1 count=3' \
		'block tee 0,0,3,1 1,1,1,1' 'rect domino 2 1' >job
	pk-pack -j 1 -n 3000 job >out 2>err || true
	same "$(result placed <out)" 4
}

@test "sizes with many digits pack as well as small ones" {
	lines_of 'strip 600000000.000006' 'rotate yes' \
		'block ell 0,0,200000000.000002,100000000.000001 0,0,100000000.000001,200000000.000002 count=10' \
		'rect dust 0.000001 0.000001' >job
	same "$(searched 2000)" 500000000.000006
}

@test "specks are not lost beside vast shapes" {
	lines_of 'strip 500000000' 'rotate yes' 'rect dust 0.000001 0.000003 count=5' \
		'block ell 0,0,200000000,99999999 0,0,99999999,200000000 count=10' >job
	below "$(searched 2000)" 600000001
}

@test "a shape of very many parts is still placed without overlap" {
	awk 'BEGIN { printf "strip 1000\nblock comb"; for (i = 0; i < 200; i++) printf " %d,0,1,%d", 2 * i, 10 + i
		print " count=2 rotate=yes" }' >job
	seq 20 | awk '{ print "rect r" $1, $1 * 71 % 230 + 40, $1 * 53 % 190 + 30 }' >>job
	searched 3000
}

@test "a large job is packed in cells, more densely than by a construction" {
	pk-gen blocks -c 1500 --shapes 10 -r >job
	at_least "$(packed 30000 fill <job)" "$(pk-pbf job | result fill | awk '{ print $1 + 1 }')"
}

@test "cells keep clear of obstacles" {
	{ lines_of 'strip 2000' 'keepout 300 500 900 70' 'keepout 0 1500 2000 40' && assortment 600; } >job
	at_least "$(packed 100000 fill <job)" "$(pk-pbf job | result fill | awk '{ print $1 + 2 }')"
}

@test "a counted search repeats exactly" {
	{ echo 'strip 300' && assortment 8; } >job
	pk-pack -j 2 -n 4000 job >first
	pk-pack -j 2 -n 4000 job | cmp - first
	below "$(result value <first)" "$(packed 0 value <job)"
}
