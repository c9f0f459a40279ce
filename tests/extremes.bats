#!/usr/bin/env bats
# Legal jobs of unusual proportions: answers stay right, and effort follows the size of the job.
load helpers

reversed() {
	awk '{ line[NR] = $0 } END { while (NR) print line[NR--] }'
}

@test "the order of at lines changes neither a result nor the split of shards" {
	awk 'BEGIN { for (i = 1; i <= 16; i++) print "rect p" i, 11 + i * 37 % 41, 7 + i * 53 % 47 }' >items
	lines_of 'at p1 100 90 fixed=yes' 'at p2 3 70 fixed=yes' 'at p3 60 5 fixed=yes' >fixed
	for goal in 'strip 160' free; do
		cat <(echo "$goal") items fixed | pk-place | grep '^at' >whole
		for placed in fixed whole; do
			for tool in pk-pack pk-ils 'pk-exact --shard 1/2'; do
				cat <(echo "$goal") items $placed | $tool -j 1 -n 300 >forwards
				cat <(echo "$goal") items <(reversed <$placed) | $tool -j 1 -n 300 >backwards
				same "$(sort backwards)" "$(sort forwards)"
			done
		done
	done
}

@test "pk-exact keeps the bound on the copies that a box leaves out" {
	lines_of 'box 9 9' 'rect a 4 2 count=50 rotate=yes' >job
	fails 1 'not placed' pk-exact job
	same "$(result bound <out)" 42
}

@test "a few thin items beside a keepout take few boxes to prove" {
	for items in 'rect a 500000000 0.000001' 'rect a 500000000 0.000001 count=3' \
		'block a 0,0,500000000,0.000001 0,0,0.000001,0.000002'; do
		lines_of 'rotate yes' "$items" 'keepout 0 0 3 98.765432' | pk-exact -v -j 1 -n 20000 >out 2>err
		same "$(result status <out)" optimal
		below "$(sed -n 's/.*boxes=\([0-9]*\).*/\1/p' err)" 500
	done
}

@test "a free box with rails far longer than the rest gets narrow" {
	lines_of 'rotate yes' 'rect a 100000 0.001 count=4' 'rect b 0.002 99999 count=4' \
		'rect c 0.001 0.001 count=200' 'rect d 3 7 count=30' >job
	below "$(pk-pack -j 1 -n 50000 job | result value)" 400000
}

@test "costs that need more than the limit on coordinates are refused" {
	lines_of 'costs sum' 'curve c 0:0' 'rect a 1000000000 1 count=2002 ycost=c' >job
	for tool in pk-pack pk-ils; do
		fails 2 'limit on coordinates' $tool -j 1 -n 100 job
	done
}

@test "of many modes, some alike, a given layout keeps its own" {
	awk 'BEGIN {
		print "costs product"
		print "rect a 9 9 count=2 rotate=yes"
		for (i = 1; i <= 50000; i++) print "mode a", i % 25000 + 2, 25003 - i % 25000
		print "mode a 3 2"
		print "mode a 2 3"
		print "at a 0 0 mode=50002"
		print "at a 3 0 mode=50003 turn=90"
	}' >job
	same "$(pk-pack -j 1 -n 1 job | grep '^at')" "$(lines_of 'at a 0 0 mode=50002' 'at a 3 0 mode=50002')"
}

@test "best-fit places no copy twice, however many modes it has" {
	awk 'BEGIN {
		print "strip 70010\nrect a 1 70001 count=2\nrect b 1 1"
		for (i = 2; i <= 70000; i++) print "mode a", i, 70002 - i
	}' >job
	same "$(pk-bestfit job | result placed)" 3
}

# lattice N: so many upright and level keepouts, which cross and leave cells of 9 x 9.
lattice() {
	awk -v n="$1" 'BEGIN { for (i = 0; i < n; i++) print "keepout", 10 * i, 0, 1, 10 * n "\nkeepout 0", 10 * i, 10 * n, 1 }'
}

@test "a lattice of keepouts is packed in little memory, with a true bound" {
	{ lattice 4000 && lines_of 'rect a 5 5 count=2' 'rect b 9 9'; } >job
	for tool in pk-place 'pk-pack -j 1 -n 100'; do
		# shellcheck disable=SC2086
		in_megabytes 300 $tool -W 40000 job >out
		same "$(grep -c '^at . [12]*1 1$' out) $(result value <out) $(result bound <out)" '3 10 9'
	done
	same "$(in_megabytes 300 pk-pack -j 1 -n 100 --sheet 40000x40000 job | result sheets)" 1
	fails 2 'job:1: the keepouts are past the limit of 100000 disjoint parts; use pk-pack' pk-exact job
}

@test "keepouts on two diagonals are packed round in little memory" {
	awk 'BEGIN {
		print "strip 20000"
		for (i = 0; i < 2000; i++) print "keepout", 2 * i, 9000 + 2 * i, 1, 1 "\nkeepout", 9000 + 2 * i, 2 * i, 1, 1
		for (i = 1; i <= 30; i++) print "rect p" i, i, 1
	}' >job
	same "$(in_megabytes 200 pk-place job | result value)" 1
}

@test "keepouts on every sheet are not copied for each sheet that has its own" {
	awk 'BEGIN {
		print "sheet s 20000 2"
		for (i = 0; i < 8000; i++) print "keepout", 2 * i, 0, 1, 2 "\nkeepout 16000 0", i + 1, "2 on=s:" i + 1
		print "rect a 3000 2 count=2"
	}' >job
	for tool in pk-place 'pk-pack -j 1 -n 100'; do
		# shellcheck disable=SC2086
		same "$(in_megabytes 300 $tool job | grep '^at')" "$(lines_of 'at a 16001 0 on=s:1' 'at a 16002 0 on=s:2')"
	done
}

@test "pk-check finds the one copy on a keepout among many sheets and keepouts" {
	awk 'BEGIN {
		print "sheet s 40000 2\nrect a 1 1 count=20000"
		for (i = 1; i <= 20000; i++) print "keepout", 2 * i - 1, 0, 1, 1 "\nkeepout 0 1 1 1 on=s:" i
		for (i = 1; i < 20000; i++) print "at a 0 0 on=s:" i
	}' >job
	cat job <(echo 'at a 2 0 on=s:20000') | pk-check
	cat job <(echo 'at a 3 0 on=s:20000') | fails 1 'keepout of line 5' pk-check
	cat job <(echo 'at a 0 1 on=s:20000') | fails 1 'keepout of line 40002' pk-check
}

# crossed NAME N: a block of so many upright and level bars.
crossed() {
	awk -v name="$1" -v n="$2" 'BEGIN {
		printf "block %s", name
		for (i = 0; i < n; i++) printf " %d,0,1,%d 0,%d,%d,1", 2 * i, 2 * n, 2 * i, 2 * n
		print ""
	}'
}

@test "blocks of too many parts are refused, whether in one, in several or in their copies" {
	crossed a 4000 >job
	fails 2 "job:1: 'a' takes the record past the limit of 100000 parts" in_megabytes 300 pk-stat job
	{ crossed a 250 && crossed b 250; } >job
	fails 2 "job:2: 'b' takes the record past the limit of 100000 parts" pk-stat job
	echo "$(crossed a 100) count=2000" >job
	fails 2 'would pass the limit of 10000000 parts' in_megabytes 300 pk-place job
	fails 1 '1999 of 2000 not placed' pk-place --box 200x200 job
	awk 'BEGIN { for (i = 0; i < 2000; i++) print "at a", 200 * i, 0 }' >>job
	fails 2 'past the limit of 10000000 parts' in_megabytes 300 pk-check job
}

@test "very many sheets take memory in proportion" {
	same "$(lines_of 'sheet s 3 2' 'rect a 3 2 count=500000' | in_megabytes 200 pk-pack -j 1 -n 1 | result value)" 3000000
}
