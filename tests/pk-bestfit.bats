#!/usr/bin/env bats
load helpers

@test "the item that can go lowest is next, whatever its priority" {
	lines_of 'strip 4' 'rect a 3 2' 'rect lid 4 1' 'rect post 1 3' | pk-bestfit >out
	same "$(grep '^at' out)" "$(lines_of 'at a 0 0' 'at lid 0 3' 'at post 3 0')"
}

@test "--order breaks ties" {
	lines_of 'strip 9' 'rect big 3 3' 'rect wide 5 1' >job
	holds "$(pk-bestfit job)" 'at big 0 0'
	holds "$(pk-bestfit --order width job)" 'at wide 0 0'
}

@test "an item too tall for what is left of a box gives way to a lower one" {
	lines_of 'box 2 4' 'rect tall 2 3 count=2' 'rect flat 2 1' >job
	fails 1 tall pk-bestfit job
	holds "$(cat out)" 'at flat 0 3'
}

@test "a keepout out of reach changes the engine but not the layout" {
	pk-gen random -c 3000 -W 2000 --rotate >job
	pk-bestfit job | grep '^at' >plain
	sed 's/^end$/keepout 0 900000000 1 1\
end/' job | pk-bestfit | grep '^at' | cmp - plain
	same "$(grep -c . plain)" 3000
}
