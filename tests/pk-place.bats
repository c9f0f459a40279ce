#!/usr/bin/env bats
load helpers

# spots COMMAND...: the `at` lines that it writes, without the keyword and joined by commas.
spots() {
	"$@" | sed -n 's/^at //p' | paste -sd, -
}

@test "all three rules give the layouts of their definitions" {
	unit construct
}

@test "a later item drops into a hole under earlier ones" {
	lines_of 'strip 4' 'rect a 3 2' 'rect lid 4 1' 'rect c 1 2' >job
	same "$(spots pk-place job)" 'a 0 0,lid 0 2,c 3 0'
}

@test "an item goes inside a block with a hole" {
	lines_of 'strip 3' 'block ring 0,0,3,1 0,2,3,1 0,0,1,3 2,0,1,3' 'rect dot 1 1' >job
	same "$(spots pk-place job)" 'ring 0 0,dot 1 1'
}

@test "each order puts its own item first, and ties keep the input's" {
	lines_of 'strip 99' 'rect first 1 1' 'rect wide 9 1' 'rect tall 1 9' 'rect big 4 4' \
		'rect twin 4 4' 'poly hook 0,0 5,0 5,1 1,1 1,5 0,5' >job
	for pair in area:big bbox:hook width:wide height:tall input:first; do
		holds "$(spots pk-place --order "${pair%:*}" job)" "${pair#*:} 0 0"
	done
	fails 2 'area' pk-place --order size job
}

@test "the orientation with the lowest position wins, and a tie is not turned" {
	lines_of 'strip 4' 'rotate yes' 'rect a 3 2' 'rect b 2 1' >job
	same "$(spots pk-place job)" 'a 0 0,b 3 0 turn=90'
}

@test "given placements and keepouts stay, with the gap and the margin" {
	lines_of 'strip 12' 'gap 0.5' 'margin 1' 'keepout 0 0 3 3' 'rect a 2 2 count=3' 'at a 6 1' >job
	same "$(spots pk-place job)" 'a 6 1,a 3.5 1,a 8.5 1'
	same "$(spots pk-place --fresh job)" 'a 3.5 1,a 6 1,a 8.5 1'
}

@test "what does not fit a box or a strip is named, and the rest is packed" {
	lines_of 'box 4 4' 'rect a 3 3' 'rect loser 2 2' 'rect c 1 1' >job
	fails 1 loser pk-place job
	same "$(spots cat out)" 'a 0 0,c 3 0'
	lines_of 'strip 4' 'rect giant 5 1' 'rect c 1 1' >job
	fails 1 giant pk-place job
	same "$(spots cat out)" 'c 0 0'
}

@test "a free box takes the best of many widths, within its caps" {
	same "$(lines_of 'rect a 1 1 count=15' | pk-place | result value)" 15
	same "$(lines_of 'free maxw=2' 'rect a 1 1 count=15' | pk-place | result height)" 15
	same "$(lines_of 'free maxh=5' 'rect a 3 3 count=40' | pk-place | result width)" 120
}

@test "the largest sizes and the smallest mix in one job" {
	lines_of 'strip 1000000000' 'rect huge 999999999.999999 1000000000 count=3' \
		'rect mote 0.000001 0.000001 count=2' >job
	holds "$(spots pk-place job)" 'huge 0 2000000000,mote 999999999.999999 0,'
}

@test "costs are refused, with a pointer to a tool that takes them" {
	lines_of 'costs sum' 'rect a 1 1' >job
	fails 2 pk-ils pk-place job
}
