#!/usr/bin/env bats

load helpers

# Prints the positions in a record of these lines, as X,Y with any options after them.
positions() {
	lines_of "$@" | pk-blpos --bare | sed 's/^pos [^ ]* \([^ ]*\) /\1,/' | xargs
}

@test "the overlap tree, EnumerateBL and no-fit polygons agree with a painted grid" {
	unit enumerate-bl
}

@test "positions and polygons in random layouts agree with their definitions" {
	unit positions
}

@test "a slot that fits exactly is a position" {
	same "$(positions 'box 8 5' 'rect a 3 4 count=2' 'rect new 2 2' 'at a 0 0' 'at a 5 0')" "3,0"
	same "$(positions 'box 4 6' 'rect a 4 2 count=2' 'rect new 2 2' 'at a 0 0' 'at a 0 4')" "0,2"
}

@test "a corner that only touches holds nothing up" {
	same "$(positions 'box 9 9' 'rect a 2 2 count=2' 'rect new 2 2' 'at a 0 2' 'at a 4 0')" \
		"0,0 6,0 0,4"
	same "$(positions 'box 9 9' 'rect a 2 2 count=2' 'rect new 2 2' 'at a 2 0' 'at a 0 4')" \
		"0,0 4,0 0,6"
}

@test "equal edges give a position once, and not where it could slide along them" {
	same "$(positions 'box 9 9' 'rect a 2 2 count=4' 'rect new 2 2' \
		'at a 0 0' 'at a 0 0' 'at a 2 0' 'at a 3 0')" "5,0 0,2"
}

@test "copies may stick out, and gap, margin and keepouts count" {
	same "$(positions 'strip 10' 'gap 0.5' 'margin 1' 'keepout 1 1 2 1' 'rect a 4 4' \
		'rect new 2 2' 'at a 7 -1')" "3.5,1 1,2.5"
}

@test "each distinct orientation has a list, of which --first keeps one line" {
	lines_of 'box 9 9' 'rotate yes' 'rect a 2 2' 'rect b 1 1' 'rect c 3 1' 'at a 0 0' >job.pk
	same "$(pk-blpos --bare --first job.pk)" "$(lines_of 'pos b 2 0' 'pos c 2 0' 'pos c 2 0 turn=90')"
	same "$(pk-blpos --bare --item a job.pk)" "$(lines_of 'pos a 2 0' 'pos a 0 2')"
	fails 2 "no item named 'd'" pk-blpos --item d job.pk
}

# A lattice of n bars each way, with (n + 1)^2 holes.
lattice() {
	awk -v n="$1" 'BEGIN {
		side = 3 * n + 2
		print "box", side, side "\nrect new 1 1"
		print "rect across", side, "1 count=" n "\nrect up 1", side, "count=" n
		for (i = 1; i <= n; i++) print "at across 0", 3 * i - 1 "\nat up", 3 * i - 1, 0
	}'
}

@test "a lattice has quadratically many positions, in order" {
	lattice 300 | pk-blpos --bare >out
	awk 'BEGIN { for (y = 0; y <= 900; y += 3) for (x = 0; x <= 900; x += 3) print "pos new", x, y }' |
		cmp - out
}

@test "positions stream: the first of ten billion come at once, and a failed write ends them" {
	lattice 100000 >job.pk
	same "$(pk-blpos --bare job.pk 2>/dev/null | head -n 2 | xargs)" "pos new 0 0 pos new 3 0"
	[ -w /dev/full ] || skip "needs /dev/full"
	fails 2 "write" sh -c 'pk-blpos job.pk >/dev/full'
}

@test "the largest coordinates are exact" {
	same "$(positions 'strip 1000000000' 'rect a 999999999.999999 1000000000' 'rect new 1 1' \
		'at a 0 998999999998.999999')" "0,0 0,999999999998.999999"
}

@test "no position at all is a negative answer, and the record is still written" {
	lines_of 'box 3 3' 'rect a 2 2 count=2' 'at a 0 0' >job.pk
	fails 1 "job.pk:2: 'a' has no position" pk-blpos job.pk
	same "$(cat out)" "$(pk-check --partial job.pk)"
	fails 1 "no item has a copy left" pk-blpos <(lines_of 'rect a 1 1' 'at a 0 0')
	lines_of 'rect b 1 1' >>job.pk
	fails 0 "'a' has no position" pk-blpos job.pk
}

@test "nfp lines pass through, and old pos lines are replaced" {
	lines_of 'box 9 9' 'rect a 2 2 count=2' 'at a 0 0' | pk-nfp | pk-blpos | pk-blpos | pk-nfp >out
	same "$(grep -E '^(nfp|pos)' out)" "$(lines_of 'nfp a a -2 -2 4 4' 'pos a 2 0' 'pos a 0 2')"
	pk-blpos out | cmp - out
}

@test "sheets and costs are refused, with a tool that takes them" {
	fails 2 "pk-pack" pk-blpos <(lines_of 'sheet s 9 9' 'rect a 1 1')
	fails 2 "pk-pack" pk-blpos <(lines_of 'costs sum' 'rect a 1 1')
}
