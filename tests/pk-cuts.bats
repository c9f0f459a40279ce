#!/usr/bin/env bats

load helpers

# cuts LINE...: the cut and offcut lines, joined by commas.
cuts() {
	lines_of "$@" | pk-cuts | sed -n 's/^cut //p; /^offcut/p' | paste -s -d , -
}

PINWHEEL=('at a 0 0' 'at b 2 0' 'at a 1 2' 'at b 0 1')

@test "sawing by the cuts ends with every copy, within the stages" {
	unit cuts
}

@test "all strips are cut first, and each is then parted and trimmed before the next" {
	same "$(cuts 'box 10 9' 'gap 1' 'rect a 4 4 count=2' 'rect b 5 3 count=2' 'at a 0 0' 'at b 5 0' \
		'at b 0 5' 'at a 6 5')" \
		'x 4 0 10 stage=1,y 4 0 4 stage=2,x 3 5 10 stage=3,y 5 5 9 stage=2,x 8 0 5 stage=3'
}

@test "the largest offcut stays whole where the stages allow" {
	job=('box 100 50' 'rect a 100 10' 'rect b 30 20' 'rect c 25 15' 'at a 0 0' 'at b 0 10' 'at c 0 30')
	holds "$(cuts "${job[@]}")" 'offcut 30 10 70 40'
	same "$(cuts 'guillotine stages=1' "${job[@]}" | tr , '\n' | grep offcut | sort | xargs)" \
		'offcut 0 45 25 5 offcut 25 30 75 20 offcut 30 10 70 20'
}

@test "equal neighbours are trimmed by one cut" {
	job=('box 8 5' 'rect a 2 4 count=3' 'rect b 2 5' 'at a 0 0' 'at a 2 0' 'at a 4 0' 'at b 6 0')
	same "$(cuts "${job[@]}")" 'y 6 0 5 stage=1,x 4 0 6 stage=2,y 2 0 4 stage=3,y 4 0 4 stage=3,offcut 0 4 6 1'
	same "$(lines_of 'guillotine stages=2' "${job[@]}" | pk-cuts | grep -c ^cut)" 6
}

@test "margins are stage 0, and the blade may hang over an edge" {
	same "$(cuts 'box 12 20' 'gap 3' 'margin 1' 'guillotine first=x' 'rect a 10 17.5' 'at a 1 1')" \
		'y -2 0 20 stage=0,y 11 0 20 stage=0,x -2 1 11 stage=0,x 18.5 1 11 stage=1'
}

@test "an offcut is a tenth of the shorter side, or as the flag says" {
	lines_of 'sheet s 100 50' 'rect a 95 50' 'rect b 95.000001 50' 'at a 0 0 on=s:1' 'at b 0 0 on=s:2' >job
	same "$(pk-cuts job | grep ^offcut)" 'offcut 95 0 5 50 on=s:1'
	same "$(pk-cuts --offcut 4 job | grep -c ^offcut)" 2
	same "$(lines_of 'unit mm' | cat - job | pk-cuts --offcut 1/8in | grep -c ^offcut)" 2
	same "$(pk-cuts job | pk-cuts --offcut 6 | grep -c '^cut\|^offcut')" 2
}

@test "a strip is cut from the sides of its result, and a block as its bounding box" {
	lines_of 'strip 10' 'block l 0,0,4,1 0,0,1,3' 'at l 0 0' | pk-cuts >out
	same "$(grep ^cut out) $(result height <out)" 'cut y 4 0 3 stage=1 3'
}

@test "sheets that cannot be cut are named, and the record is written without cuts" {
	lines_of 'sheet s 3 3' 'rect a 2 1 count=5' 'rect b 1 2 count=4' "${PINWHEEL[@]/%/ on=s:1}" \
		'at a 0 0 on=s:2' "${PINWHEEL[@]/%/ on=s:3}" 'cut x 1 0 3 stage=1 on=s:2' >job
	fails 1 'job:4: sheet s:1 cannot be cut from edge to edge' pk-cuts job
	same "$(grep -o 'sheet s:.' err | xargs)" 'sheet s:1 sheet s:3'
	same "$(grep -c ^at out) $(grep -c ^cut out)" '9 0'
}

@test "what is not placed is named, and the rest is cut" {
	lines_of 'box 4 4' 'rect a 4 2' 'rect b 9 9' 'at a 0 0' >job
	fails 1 "'b' (9 x 9): 1 of 1 not placed" pk-cuts job
	same "$(grep ^cut out)" 'cut x 2 0 4 stage=1'
}

@test "an invalid layout and the goal costs are refused" {
	lines_of 'rect a 2 2 count=2' 'at a 0 0' 'at a 1 1' >job
	fails 2 'an invalid layout is not cut' pk-cuts job
	lines_of 'costs sum' 'rect a 2 2' 'at a 0 0' >job
	fails 2 'no container to cut' pk-cuts job
	same "$(cat out)" ''
}

@test "a perfect layout of many copies takes one cut fewer than it has copies" {
	same "$(pk-gen perfect --guillotine --solution -c 20000 | pk-cuts | pk-check | grep -c ^cut)" 19999
}
