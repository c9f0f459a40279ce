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
