#!/usr/bin/env bats
load helpers

verdict() {
	sed -n 's/^result status=\([a-z]*\) value=\([^ ]*\) bound=\([^ ]*\).*/\1 \2 \3/p'
}

nodes() {
	pk-exact -v -j 1 "$@" 2>&1 >/dev/null | sed -n 's/.* nodes=\([0-9]*\).*/\1/p' || :
}

# The squares 1 to 21 need 38 x 88, and only a search can show that this box is too small.
near_miss() {
	pk-gen squares -c 21 --box 53x63
}

# 9nperfect of Kenmochi et al. 2009: the items have the area of the box, but do not tile it.
no_tiling() {
	lines_of 'box 13 20' 'rotate yes' 'rect a 4 15' 'rect b 9 3' 'rect c 6 6' 'rect d 3 12' \
		'rect e 3 8' 'rect f 2 8 count=2' 'rect g 3 5' 'rect h 10 3'
}

@test "every engine, under every pruning rule, agrees with brute force" {
	unit feasibility
}

@test "symmetry and dominance leave a layout at the least height" {
	unit dominance
}

@test "proofs agree with brute force under every goal, whole and in shards" {
	unit exact 1000
}

@test "the engines agree with each other on larger strips" {
	unit engines-agree
}

@test "the least boxes for the first squares are the published ones" {
	for pair in 5:60 8:210 11:513 14:1035 17:1794 20:2890; do
		area=${pair#*:}
		same "$(pk-gen squares -c "${pair%:*}" | pk-exact --free | pk-check | verdict)" \
			"optimal $area $area"
	done
}

@test "the pentominoes tile 6 x 10 and 3 x 20, but not 2 x 30" {
	for box in 6x10 3x20 20x3; do
		same "$(pk-gen pentominoes | pk-exact --box $box | pk-check | result fill)" 100
	done
	pk-gen pentominoes --box 2x30 >job.pk
	fails 1 'not placed' pk-exact job.pk
	same "$(result status <out)" infeasible
}

@test "a board without two opposite corners takes no tiling by dominoes" {
	lines_of 'box 6 6' 'keepout 0 0 1 1' 'keepout 5 5 1 1' 'rect d 2 1 count=17 rotate=yes' >job.pk
	for method in auto bl staircase; do
		fails 1 'not placed' pk-exact --method $method job.pk
		same "$(result status <out)" infeasible
	done
}

@test "perfect packings are found, turned or not" {
	for flags in '-c 25' '-c 20 -r' '-c 40 --guillotine' '-c 30 --guillotine -r'; do
		# shellcheck disable=SC2086
		same "$(pk-gen perfect $flags | pk-exact -j 1 -n 200000 | pk-check | result fill)" 100
	done
}

@test "all methods agree, and each pruning rule saves nodes alone" {
	pk-gen perfect -c 8 >job.pk
	for method in bl staircase g-staircase seqpair; do
		same "$(pk-exact --method $method job.pk | verdict)" "$(pk-exact job.pk | verdict)"
	done
	lines_of 'box 6 6' 'rotate yes' 'rect a 1 4 count=7' 'rect b 2 4' >job.pk
	plain=$(nodes --method staircase --cuts none job.pk)
	for cut in dp corners fit lp redundancy; do
		fails 1 "cuts: $cut=" pk-exact -v -j 1 --method staircase --cuts $cut job.pk
		[ "$(nodes --method staircase --cuts $cut job.pk)" -lt "$plain" ]
	done
	no_tiling >job.pk
	[ "$(nodes --method staircase --cuts symmetry job.pk)" -lt \
		"$(nodes --method staircase --cuts none job.pk)" ]
	# The limit on stairs saves nodes only where there is a layout to find.
	fails 1 'cuts: stairs=' pk-exact -v -j 1 --method staircase --cuts stairs job.pk
}

@test "--bare has no heuristic layout, and no bound but the paper's" {
	lines_of 'strip 10' 'rect a 7 5 count=3' >job.pk
	for method in bl staircase g-staircase seqpair; do
		same "$(nodes --method $method job.pk)" 0
		[ "$(nodes --bare --method $method job.pk)" -gt 0 ]
		same "$(pk-exact --bare --method $method job.pk | verdict)" 'optimal 15 15'
	done
	# Each height from 105 / 10 to 15.
	fails 0 'boxes=5 ' pk-exact -v --bare --method g-staircase job.pk
	fails 2 'bare needs --method' pk-exact --bare job.pk
}

@test "--bare remembers fewer failed layouts" {
	no_tiling >job.pk
	for method in bl staircase; do
		[ "$(nodes --bare --method $method job.pk)" -gt "$(nodes --method $method job.pk)" ]
	done
}

@test "--always-dp prunes nodes that the adaptive control lets pass" {
	lines_of 'box 10 10' 'rotate yes' 'rect a 1 4 count=25' >job.pk
	set -- --bare --method bl --cuts dp job.pk
	[ "$(nodes --always-dp "$@")" -lt "$(nodes "$@")" ]
	fails 2 'always-dp needs --method' pk-exact --always-dp --method seqpair job.pk
}

@test "fine numbers change neither the value nor, by much, the nodes of seqpair" {
	pk-gen random -c 7 >job.pk
	awk '$1 == "rect" { $3 *= 1000; $4 *= 1000 } $1 == "strip" { $2 = $2 * 1000 ".000001" } 1' \
		job.pk >fine.pk
	same "$(pk-exact --method seqpair fine.pk | result value)" "$(pk-exact job.pk | result value)000"
	[ "$(nodes --method seqpair job.pk)" -gt 0 ]
	[ "$(nodes --method seqpair fine.pk)" -le $((2 * $(nodes --method seqpair job.pk))) ]
}

@test "the largest and the smallest sizes meet in one job" {
	lines_of 'rect a 999999999.999999 0.000001' 'rect b 0.000001 999999999.999999' 'rect c 3 7' |
		pk-exact >out
	same "$(verdict <out)" 'optimal 999999999999999000 999999999999999000'
}

@test "blocks on a fine grid nest" {
	lines_of 'strip 1000.000001' 'block l 0,0,900,10 0,0,10,500 count=3' | pk-exact | pk-check >out
	same "$(verdict <out)" 'optimal 520 520'
}

@test "gap, margin, keepouts and fixed copies are honoured" {
	lines_of 'strip 12.5' 'gap 0.5' 'margin 1' 'keepout 1 1 2 2' 'rect a 5 5 count=3' \
		'at a 6.5 1 fixed=yes' | pk-exact | pk-check >out
	holds "$(cat out)" 'at a 6.5 1 fixed=yes'
	same "$(verdict <out)" 'optimal 12.5 12.5'
}

@test "an item that fits nowhere says nothing against the others" {
	lines_of 'box 5 5' 'rect huge 6 6' 'rect a 2 3 count=2' 'rect b 3 2 count=2' 'rect c 1 1' >job.pk
	fails 1 "'huge'" pk-exact job.pk
	same "$(result status <out) $(result bound <out)" 'infeasible 1'
}

@test "a limit leaves a layout and a bound, and counted runs repeat" {
	pk-gen random -c 40 >job.pk
	pk-exact -n 3000 -j 3 job.pk >first.pk
	same "$(pk-check first.pk | result status)" feasible
	pk-exact -n 3000 -j 3 job.pk | cmp - first.pk
	[ "$(pk-exact -n 1 first.pk | result value)" -le "$(result value <first.pk)" ]
}

@test "a signal leaves the best record" {
	pk-gen random -c 40 >job.pk
	timeout --preserve-status -s TERM 0.5 pk-exact -j 1 job.pk >out || :
	same "$(pk-check out | result status)" feasible
}

@test "many threads divide a tree and reach the same proof" {
	near_miss >job.pk
	fails 1 'not placed' pk-exact -j 12 -n 9000000 job.pk
	same "$(result status <out)" infeasible
	# To divide a tree repeats its top, and so takes more nodes.
	no_tiling >job.pk
	set -- --method bl --cuts redundancy -n 9000000 job.pk
	[ "$(nodes -j 4 "$@")" -gt "$(nodes "$@")" ]
}

@test "shards prove nothing alone, and everything together" {
	near_miss >job.pk
	for i in 1 2 3; do
		pk-exact -q --shard $i/3 -j $i -s $i job.pk >$i.pk
		same "$(result status <$i.pk) $(result part-bound <$i.pk)" 'unknown inf'
	done
	fails 1 'missing' pk-best 1.pk 3.pk
	same "$(result status <out)" unknown
	fails 1 'not placed' pk-best 1.pk 2.pk 3.pk
	same "$(result status <out)" infeasible
}

@test "shards reach the optimum of a strip and of a free box" {
	for goal in '-W 150' --free; do
		# shellcheck disable=SC2086
		pk-gen random -c 10 $goal >job.pk
		for i in 1 2 3 4; do
			pk-exact --shard $i/4 -s $i job.pk
		done | pk-best >out
		same "$(verdict <out)" "$(pk-exact job.pk | verdict)"
	done
}

@test "a shard that is cut short says so" {
	near_miss | pk-exact -q --shard 1/2 -n 10 >out || :
	same "$(result finished <out) $(result part-bound <out)" 'no 0'
}

@test "what a method cannot do is refused or reported" {
	lines_of 'strip 100' 'rect a 51 70 count=2' 'rect b 33 22 count=3' >job.pk
	fails 2 'too large for the lp cut' pk-exact --method bl --cuts dp,lp job.pk
	fails 2 'cuts needs --method' pk-exact --cuts dp job.pk
	fails 2 'quick' pk-exact --method bl --cuts quick job.pk
	fails 2 '3/2' pk-exact --shard 3/2 job.pk
	fails 2 'use pk-pack' pk-exact --sheet 100x100 job.pk
	pk-gen pentominoes >job.pk
	fails 2 'use --method auto' pk-exact --method seqpair job.pk
	pk-gen random -c 150 >job.pk
	fails 0 'too large for this method' pk-exact --method seqpair job.pk
	same "$(result status <out)" feasible
}

@test "a small job that no search decides is not called too large" {
	lines_of 'strip 5' guillotine 'keepout 2 0 1 1' 'block a 0,0,3,1 0,0,1,2 count=3' >job.pk
	fails 0 'whether blocks can be cut among keepouts' pk-exact -n 2000 job.pk
	same "$(result status <out)" feasible
}
