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
