#!/usr/bin/env bats
load helpers

@test "an item that nests waits for the large ones" {
	lines_of 'strip 3' 'rect dot 1 1' 'poly ell 0,0 3,0 3,1 1,1 1,2 0,2' >job
	holds "$(pk-bestfit --order input job)" 'at dot 0 0'
	holds "$(pk-pbf --order input job)" 'at dot 1 1'
	# With the gap kept it no longer nests.
	holds "$(pk-pbf --order input --gap 0.5 job)" 'at dot 0 0'
}

@test "groups go lowest first, and items without one last" {
	lines_of 'strip 1' 'rect none 1 4' 'rect late 1 3 group=70' 'rect early 1 1 group=2' | pk-pbf >out
	same "$(grep '^at' out)" "$(lines_of 'at none 0 4' 'at late 0 1' 'at early 0 0')"
}

@test "one group is best-fit, and a group for each item is bottom-left" {
	pk-gen blocks -c 60 -W 400 >job
	sed -E 's/^(rect|poly|block) .*/& group=1/' job | pk-pbf | grep '^at' >one
	awk '/^(rect|poly|block) / { $0 = $0 " group=" NR } 1' job | pk-pbf | grep '^at' >each
	pk-bestfit job | grep '^at' | cmp - one
	pk-place --order input job | grep '^at' | cmp - each
	run ! cmp -s one each
}

@test "rectangles without groups get the layout of best-fit" {
	pk-gen random -c 60 -W 2000 >job
	pk-pbf job | grep '^at' >one
	pk-bestfit job | grep '^at' | cmp - one
	pk-place job | grep '^at' >each
	run ! cmp -s one each
}

@test "scaling a job scales its layout" {
	lines_of 'strip 7' 'poly ell 0,0 3,0 3,1 1,1 1,3 0,3 count=5 rotate=yes' 'rect r 2 1 count=6' >job
	sed -E 's/([ ,])([1-9])/\1\2000/g' job | pk-pbf | grep '^at' | sed 's/000//g' >large
	pk-pbf job | grep '^at' | cmp - large
}

@test "many different blocks pass a slit that is far longer than they are" {
	{ pk-gen blocks -c 150 --shapes 150 -W 420 | grep -Ev '^(pk|end)' && echo 'keepout 15 0 405 900000000'; } >job
	pk-pbf job | pk-check >out
	same "$(result placed <out)" 150
}
