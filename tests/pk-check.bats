#!/usr/bin/env bats

load helpers

# invalid MESSAGE LINE...
invalid() {
	lines_of "${@:2}" >layout.pk
	fails 1 "$1" pk-check layout.pk && same "$(cat out)" ''
}

valid() {
	lines_of "$@" | pk-check -q
}

@test "it says which copies overlap, and where" {
	invalid "layout.pk:5: 'b' at 2,1.5 overlaps 'a' at 0,0, from 2,1.5 to 3,4" \
		'strip 9' 'rect a 3 4' 'rect b 3 4' 'at a 0 0' 'at b 2 1.5'
}

@test "a copy may lie in the hole of another" {
	frame='block f 0,0,3,1 0,0,1,3 2,0,1,3 0,2,3,1'
	valid "$frame" 'rect a 1 1' 'at f 0 0' 'at a 1 1'
	invalid 'nearer than the gap of 0.000001' 'gap 0.000001' "$frame" 'rect a 1 1' 'at f 0 0' 'at a 1 1'
}

@test "containers, margins and keepouts are kept" {
	valid 'box 5 5' 'gap 3' 'rect a 5 5' 'at a 0 0'
	invalid outside 'box 5 5' 'rect a 5 5' 'at a 0 0.000001'
	invalid outside 'free maxh=4' 'rect a 5 5' 'at a 0 0'
	invalid margin 'strip 7' 'margin 1' 'rect a 5 5' 'at a 1.5 1'
	invalid 'overlaps the keepout of line 1' 'keepout -1 -1 2 2' 'rect a 5 5' 'at a 0 0'
}

@test "turns and counts are kept" {
	invalid 'may not be turned' 'rotate yes' 'rect a 1 2 rotate=180' 'at a 0 0 turn=90'
	invalid 'may not be mirrored' 'rect a 1 2' 'at a 0 0 mirror=yes'
	invalid 'more than its count' 'rect a 1 1' 'at a 0 0' 'at a 1 0'
	invalid '2 of 3 not placed' 'rect a 1 1 count=3' 'at a 0 0'
	pk-check --partial layout.pk
}

@test "sheets are judged one by one" {
	job=('sheet s 2 2 count=2' 'keepout 0 0 1 1 on=s:1' 'rect a 1 1 count=2')
	valid "${job[@]}" 'at a 1 1 on=s:1' 'at a 1 1 on=s:2'
	valid "${job[@]}" 'at a 1 1 on=s:1' 'at a 0 0 on=s:2'
	invalid keepout "${job[@]}" 'at a 0 0 on=s:1' 'at a 0 0 on=s:2'
	invalid 'past the count' "${job[@]}" 'at a 1 1 on=s:1' 'at a 0 0 on=s:3'
	invalid 'on no sheet' "${job[@]}" 'at a 1 1 on=s:1' 'at a 0 0'
}

@test "a cost must be finite" {
	job=('costs sum' 'curve c -2:0 1:0 2:inf 3:5' 'rect a 1 1 xcost=c')
	valid "${job[@]}" 'at a -2 0'
	valid "${job[@]}" 'at a 3 0'
	invalid infinite "${job[@]}" 'at a 1.5 0'
	invalid infinite "${job[@]}" 'at a 3.1 0'
	invalid infinite "${job[@]}" 'at a 0 -1'
}

@test "only the valid records of a stream pass, and -q writes nothing" {
	lines_of 'pk 1' 'name bad' 'rect a 1 1' end 'pk 1' 'name good' end >two.pk
	fails 1 'not placed' pk-check two.pk
	same "$(grep name out)" 'name good'
	run -1 pk-check -q two.pk
	same "$output" ''
}

@test "the checker agrees with one that looks at every cell" {
	unit checker
}

PINWHEEL=('rect a 2 1 count=2' 'rect b 1 2 count=2' 'at a 0 0' 'at b 2 0' 'at a 1 2' 'at b 0 1')
THREE_STAGES=('rect a 1 1 count=2' 'rect b 1 2' 'rect c 2 1' 'at a 0 0' 'at a 0 1' 'at b 1 0' 'at c 0 2')

@test "it names the sheet and the copies that no cut parts" {
	valid "${PINWHEEL[@]}"
	invalid "layout.pk:7: sheet s:2 cannot be cut from edge to edge: no cut parts 'a' at 0,0, 'b' at 2,0, 'b' at 0,1 and 'a' at 1,2" \
		'sheet s 4 3' guillotine 'rect c 1 3' 'at c 3 0 on=s:2' "${PINWHEEL[@]:0:2}" \
		'at a 0 0 on=s:2' 'at b 2 0 on=s:2' 'at a 1 2 on=s:2' 'at b 0 1 on=s:2'
}

@test "a block is cut as its bounding box, and a cut may cross a keepout" {
	invalid 'no cut parts' guillotine 'block l 0,0,2,1 0,0,1,2' 'rect a 1 1' 'at l 0 0' 'at a 1 1'
	valid guillotine 'keepout 0 1 2 1' 'rect a 1 1 count=2' 'at a 0 0' 'at a 1 0'
}

@test "stages are counted from the first axis" {
	valid 'guillotine stages=3 first=x' "${THREE_STAGES[@]}"
	invalid 'the layout needs 3 stages of cuts: stage 2' 'guillotine stages=2' "${THREE_STAGES[@]}"
	invalid "needs 4 stages of cuts with first=y: stage 3, the last, leaves one piece with 'a' at 0,0 and 'a' at 0,1" \
		'guillotine stages=3 first=y' "${THREE_STAGES[@]}"
}

@test "the stages agree with a search of all cut trees, and a deep spiral is no trouble" {
	unit stages
}

@test "cuts and offcuts are judged by sawing" {
	job=('box 10 4' 'gap 1' 'rect a 3 4' 'rect b 2 3' 'at a 0 0' 'at b 4 0')
	cuts=('cut y 3 0 4 stage=1' 'cut y 6 0 4 stage=1' 'cut x 3 4 6 stage=2')
	valid "${job[@]}" "${cuts[@]}" 'offcut 7 0 3 4'
	invalid 'layout.pk:7: this cut does not cross one whole piece' "${job[@]}" "${cuts[2]}" "${cuts[@]:0:2}"
	invalid 'layout.pk:10: this cut does not cross' "${job[@]}" "${cuts[@]}" "${cuts[0]}"
	invalid "do not leave 'b' at 4,0 as a piece of its own size" "${job[@]}" "${cuts[@]:0:2}"
	invalid 'this offcut is not a piece that is left over' "${job[@]}" "${cuts[@]}" 'offcut 7 0 3 3'
	invalid 'this offcut is not' "${job[@]}" "${cuts[@]}" 'offcut 0 0 3 4'
	invalid 'with first=x, no cut of stage 1 runs this way' 'guillotine first=x' "${job[@]}" "${cuts[@]}"
	invalid 'past stage 2' 'guillotine stages=2' "${job[@]}" "${cuts[@]/stage=1/stage=3}"
}

@test "notes, cuts and offcuts are written back" {
	lines_of 'pk 1' 'sheet s 4 2' 'rect a 3 2' 'note a "band \"L1\"\nand sand"' 'note a oak' \
		'at a 0 0 on=s:1' 'cut y 3 0 2 stage=1 on=s:1' 'offcut 3 0 1 2 on=s:1' end >job.pk
	pk-check job.pk | cmp - job.pk
	pk-pack -n 10 job.pk | grep -v ^result | cmp - job.pk
	same "$(pk-pack -n 10 --gap 1 job.pk | grep -c 'cut ')" 0
	same "$(sed 's/a 3 2/a 2 2/' job.pk | pk-pack -n 10 | grep -c 'cut ')" 0
}

@test "a new constraint drops a layout that does not meet it" {
	lines_of 'box 9 9' "${PINWHEEL[@]}" >job.pk
	pk-pack -n 10 --guillotine job.pk | pk-check -q
}

@test "fixed copies that no cuts part are an error that names them" {
	lines_of 'box 9 9' "${PINWHEEL[@]}" | sed 's/^at.*/& fixed=yes/' >job.pk
	fails 2 "'b' at 0,1 and 'a' at 1,2; and they are fixed there" pk-pack -n 10 --guillotine job.pk
}
