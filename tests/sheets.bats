#!/usr/bin/env bats
load helpers

pack() {
	pk-pack -j 1 -n 5000 "$@"
}

# sheets_used: each sheet of the layout on standard input, with its number of copies.
sheets_used() {
	sed -n 's/^at .* on=\([^ ]*\).*/\1/p' | LC_ALL=C sort | uniq -c | awk '{ print $2 "=" $1 }' | paste -sd' ' -
}

# parts N: so many different rectangles, of 15 to 85 a side.
parts() {
	awk -v n="$1" 'BEGIN { for (i = 1; i <= n; i++) print "rect p" i, 20 + i * 37 % 61, 15 + i * 53 % 71 }'
}

@test "tiny jobs reach and prove the least cost that brute force finds" {
	unit sheets
}

@test "a sequence pair has an opening for each copy that fits at some ranks" {
	unit pair-bins
}

@test "measures and the programme of patterns rule out nothing that fits" {
	unit patterns
}

@test "no pile of copies outweighs the capacity of a conservative scale" {
	unit scales
}

@test "the constructive packers fill sheets in turn, the cheapest stock first" {
	lines_of 'sheet dear 4 4 cost=20' 'sheet cheap 4 2 count=2 cost=3' 'rect a 2 2 count=9' >job
	for tool in pk-place pk-bestfit pk-pbf; do
		same "$($tool job | sheets_used)" 'cheap:1=2 cheap:2=2 dear:1=4 dear:2=1'
	done
}

@test "a sheet that holds a fixed copy is filled first, and one that takes nothing is passed over" {
	lines_of 'sheet s 4 2' 'keepout 1 0 2 1 on=s:1' 'rect a 2 2 count=4' 'at a 2 0 on=s:7 fixed=yes' >job
	same "$(pk-place job | sheets_used)" 's:2=2 s:7=2'
	pack job >out
	same "$(sheets_used <out)" 's:2=2 s:7=2'
	holds "$(cat out)" 'at a 2 0 on=s:7 fixed=yes'
}

@test "the order of the stock lines changes nothing" {
	lines_of 'sheet a 150 100' 'sheet b 100 150' 'sheet c 110 110 count=2 cost=9000' >stock
	parts 30 >items
	for tool in pk-bestfit pack; do
		cat stock items | $tool | grep '^at' >forward
		sort -r stock | cat - items | $tool | grep '^at' | cmp - forward
	done
}

@test "when the stock runs out, as many as can be are placed and the rest are named" {
	lines_of 'sheet s 4 4 count=1' 'rect hog 4 3' 'rect a 2 2 count=4' >job
	fails 1 hog pack job
	same "$(result placed <out) $(result status <out)" '4 infeasible'
	fails 1 'a' pk-place job
	same "$(result placed <out)" 1
	lines_of 'sheet s 100 100 count=2' 'rect a 2 2 count=9000' 'rect hog 50 50 count=9' >job
	fails 1 hog pack job
	same "$(result placed <out)" 5000
}

@test "the one sheet that takes a long part is kept for it" {
	lines_of 'sheet long 9 3 count=1 cost=1' 'sheet small 3 3 cost=5' 'rect a 3 3 count=3' 'rect rail 8 1' >job
	fails 1 rail pk-bestfit job
	same "$(pack job | result value)" 16
}

@test "among equal costs the last sheet is nearly empty, and its copies lie along one edge" {
	lines_of 'sheet s 10 10' 'rect a 6 10' 'rect b 5 10 count=2' 'rect c 1 5 count=2' >job
	pack job >out
	same "$(sheets_used <out)" 's:1=2 s:2=3'
	same "$(awk '/^at c/ { print $3 }' out | sort -u | wc -l | tr -d ' ')" 1
	lines_of 'sheet s 10 10' 'rect a 6 10' 'rect b 4 5 count=2' 'rect c 3 10' 'rect d 5 10' >job
	same "$(pack job | grep 'on=s:2' | cut -d' ' -f2 | sort | paste -sd' ' -)" 'c d'
}

@test "blocks interlock to save a sheet" {
	lines_of 'sheet s 5 2' 'rotate 180' 'poly p 0,0 3,0 3,1 2,1 2,2 0,2 count=6' >job
	same "$(pack job | sheets_used)" 's:1=2 s:2=2 s:3=2'
}

@test "thousands of different blocks start from their bounding boxes, which is quick" {
	awk 'BEGIN { for (i = 1; i <= 4000; i++) print "block b" i, "0,0," 20 + i % 61 ",5", "0,0,5," 20 + i % 67 }' >job
	pk-pack --sheet 200x200 -n 1 job | pk-check >out
	same "$(result placed <out)" 4000
	# The boxes have the area of over 263 sheets; nested, the blocks take under 100.
	[ "$(result sheets <out)" -gt 263 ]
}

@test "few kinds in many copies are cut to patterns" {
	lines_of 'sheet s 100 10 cost=1' 'rect a 51 10 count=600' 'rect b 27 10 count=600' \
		'rect c 26 10 count=600' 'rect d 23 10 count=1200' >job
	same "$(pk-bestfit job | result value)" 1100
	same "$(pack job | result value)" 900
}

@test "the ejection search saves sheets that the constructions do not" {
	parts 50 >job
	same "$(pack --sheet 100x100 -n 1 job | result sheets)" 17
	same "$(pack --sheet 100x100 -n 20000 job | result sheets)" 15
}

@test "a search never returns a worse layout, and repeats exactly on two threads" {
	{ echo 'sheet s 100 100' && parts 50; } >job
	pk-pack -j 2 -n 4000 job >first
	pk-pack -j 2 -n 4000 job | cmp - first
	[ "$(pk-pack -n 1 first | result sheets)" -le "$(result sheets <first)" ]
	[ "$(pk-pack -n 1 job | result sheets)" -gt "$(result sheets <first)" ]
}

@test "the cabinet is cut from the least stock, with the grain kept" {
	pack -n 30000 "$ROOT/examples/cabinet.pk" >out
	same "$(result status <out) $(result value <out)" 'optimal 222'
	grep -E '^at "[a-z]* (door|front)"' out >grained
	same "$(grep -vc turn= grained)" 8
}

@test "a few blocks that fit only one way are all placed" {
	lines_of 'rotate yes' 'rect a 3 4 count=2' 'rect b 1 1' 'block c 0,1,1,2 2,0,1,1' \
		'at b 6 3 on=s:1 fixed=yes' >items
	for stock in 'sheet s 7 5 count=1' 'sheet s 7 5'; do
		cat <(echo "$stock") items | pack >out
		same "$(result status <out) $(result value <out)" 'optimal 35'
	done
}

@test "pushing moves copies as far as moving them cell by cell does" {
	unit push
}

@test "no copy floats, and the remainder is one piece" {
	lines_of 'sheet s 10 10' 'rect a 10 1' 'rect b 4 5' 'rect c 5 1' \
		'at a 0 5 on=s:1' 'at b 6 0 on=s:1' 'at c 0 2 on=s:1' >job
	same "$(pack job | grep '^at' | sort)" \
		"$(lines_of 'at a 0 0 on=s:1' 'at b 0 1 on=s:1' 'at c 4 1 on=s:1')"
	{ lines_of 'sheet s 200 150' 'rotate yes' && parts 40; } | pack >out
	awk '$1 == "rect" { w[$2] = $3; h[$2] = $4 }
	$1 == "at" {
		turned = /turn=90/; match($0, /on=[^ ]*/); on[++n] = substr($0, RSTART, RLENGTH)
		x0[n] = $3; x1[n] = $3 + (turned ? h[$2] : w[$2]); y0[n] = $4; y1[n] = $4 + (turned ? w[$2] : h[$2])
	}
	END {
		for (i = 1; i <= n; i++) {
			left = x0[i] == 0; under = y0[i] == 0
			for (j = 1; j <= n; j++) {
				left += on[j] == on[i] && x1[j] == x0[i] && y0[j] < y1[i] && y0[i] < y1[j]
				under += on[j] == on[i] && y1[j] == y0[i] && x0[j] < x1[i] && x0[i] < x1[j]
			}
			resting += left && under
		}
		exit resting != 40
	}' out
}

@test "sheets of equal contents get equal layouts" {
	lines_of 'sheet s 10 10' 'rect a 6 10 count=2' 'rect b 4 7 count=2' \
		'at a 0 0 on=s:1' 'at b 6 3 on=s:1' 'at a 4 0 on=s:2' 'at b 0 1 on=s:2' >job
	same "$(pack job | sed -n 's/ on=.*//p' | sort | uniq -c | awk '{ print $1 }' | paste -sd' ' -)" '2 2'
}
