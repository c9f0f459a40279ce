#!/usr/bin/env bats

load helpers

# best_of LINE...: the status and value after a modest, counted effort.
best_of() {
	lines_of "$@" | pk-pack -n 20000 -j 2 >best.pk && pk-check -q best.pk &&
		echo "$(result status <best.pk) $(result value <best.pk)"
}

value_after() {
	pk-pack -j 2 -n "$@" | result value
}

@test "layouts that a person can see are found, and proved" {
	same "$(best_of 'box 10 15' 'rotate yes' 'rect a 5 3 count=10')" 'optimal 0'
	same "$(best_of 'box 100 900' 'rotate yes' 'rect a 110 45 count=16')" 'optimal 0'
	same "$(best_of 'box 70.000001 40' 'rect a 35 40 count=2')" 'optimal 0'
	same "$(best_of 'box 1006.2 503' 'gap 3.1' 'rect a 249.225 165.6 count=12')" 'optimal 0'
	same "$(best_of 'strip 90' 'rotate yes' 'rect a 45 90' 'rect b 45 70')" 'optimal 90'
	same "$(best_of 'strip 160' 'rotate yes' 'rect a 110 70 count=8')" 'optimal 440'
	same "$(best_of 'rotate yes' 'rect a 9 3' 'rect b 3 6' 'rect c 3 3')" 'optimal 54'
	same "$(best_of 'free maxw=500 maxh=500' 'rect a 40 40 count=144')" 'optimal 230400'
	same "$(best_of 'rect a 900000 700001' 'rect b 500000 299999' 'rect c 400000 299999')" 'optimal 900000000000'
}

@test "pallets need pinwheels, and worse" {
	same "$(best_of 'box 5 5' 'rotate yes' 'rect a 3 2 count=4')" 'optimal 0'
	same "$(best_of 'box 43 26' 'rotate yes' 'rect a 7 3 count=53')" 'optimal 0'
}

@test "the gap counts in the area" {
	same "$(best_of 'gap 1' 'rect a 1 1 count=4')" 'optimal 7'
}

@test "blocks nest, and keepouts and fixed copies stay clear" {
	same "$(best_of 'block f 0,0,4,1 0,0,1,4 3,0,1,4 0,3,4,1 count=2' 'rect a 2 1 count=4')" 'optimal 32'
	same "$(best_of 'strip 3' 'keepout 1 1 1 1' 'rotate yes' 'rect a 2 1 count=4' 'at a 0 0 fixed=yes')" 'optimal 3'
	holds "$(cat best.pk)" 'at a 0 0 fixed=yes'
}

@test "a box that is too small gets the most copies, and the rest are named" {
	lines_of 'box 10 10' 'rect big 10 9' 'rect small 5 5 count=4' 'rect huge 11 1' >job.pk
	fails 1 "'big' (10 x 9): 1 of 1 not placed" pk-pack job.pk
	same "$(result status <out) $(result value <out) $(result bound <out)" 'infeasible 2 2'
}

@test "costs are searched, with blocks too" {
	same "$(best_of 'costs product' 'poly l 0,0 2,0 2,1 1,1 1,2 0,2 count=2 rotate=180')" 'optimal 6'
	holds "$(cat best.pk)" 'costs product'
	same "$(best_of 'costs max' 'poly l 0,0 2,0 2,1 1,1 1,2 0,2' 'rect a 2 2 count=3')" 'feasible 4'
	same "$(best_of 'costs product' 'poly l 0,0 0,9 3,9 3,3 9,3 9,0' 'rect a 6 6' 'mode a 4 10 cost=90')" 'optimal 81'
	pk-gen schedule -c 15 | pk-pack -n 50000 -j 2 >schedule.pk
	same "$(result value <schedule.pk)" 0
}

@test "counted runs repeat, whatever the order of the lines or the scale" {
	for kind in random blocks; do
		pk-gen $kind -c 40 -r | sed '1d;$d' >job.pk
		pk-pack -n 3000 -j 3 job.pk | sort >first
		below "$(result value <first)" "$(value_after 0 job.pk)"
		sort -r job.pk | pk-pack -n 3000 -j 3 | sort | cmp - first
	done
	seq 30 | awk '{ print "rect r" $1, $1 * 7 % 23 + 2, $1 * 5 % 19 + 2 }' >small.pk
	awk '{ print $1, $2, $3 * 1000, $4 * 1000 }' small.pk >large.pk
	same "$(value_after 2000 -W 61 small.pk)000" "$(value_after 2000 -W 61500 large.pk)"
}

@test "a given layout is never made worse" {
	pk-gen random -c 60 | pk-pack -n 10000 -j 2 >good.pk
	[ "$(value_after 0 good.pk)" = "$(result value <good.pk)" ]
	[ "$(value_after 0 --fresh good.pk)" -gt "$(result value <good.pk)" ]
}

@test "freedom to turn does not lose a perfect packing" {
	for seed in 1 2 3; do
		same "$(pk-gen perfect -c 20 -s $seed | pk-pack -r -n 100000 -j 2 | result fill)" 100
	done
}

@test "many copies, and a few large among many small, beat the constructions" {
	lines_of 'strip 1000' 'rotate yes' 'rect a 133 71 count=900' 'rect b 87 120 count=700' >alike.pk
	[ "$(value_after 10000 alike.pk)" -lt "$(pk-place alike.pk | result value)" ]
	seq 16 | awk '{ print "rect r" $1, $1 * 71 % 230 + 90, $1 * 53 % 190 + 80 }' >mixed.pk
	lines_of 'strip 700' 'rect a 7 5 count=200' 'rect b 4 9 count=200' >>mixed.pk
	[ "$(value_after 10000 mixed.pk)" -lt "$(pk-place mixed.pk | result value)" ]
}

@test "large copies that fit at once can be packed again any number of times" {
	seq 21 | awk '{ print "rect r" $1, $1 * 7 % 9 + 2, $1 * 3 % 10 + 1 }' >job.pk
	lines_of 'rotate yes' 'block l 0,0,5,1 0,0,1,5' 'rect dust 0.5 0.25 count=300' >>job.pk
	below "$(pk-pack -n 20000 -j 2 job.pk | pk-check | result value)" "$(value_after 0 job.pk)"
}

@test "among many keepouts it is no worse than bottom-left" {
	seq 400 | awk '{ print "keepout", $1 * 733 % 999, $1 * $1 * 37 % 1001, 5, 5
		print "rect r" $1, 5 + $1 * 7 % 96, 5 + $1 * 11 % 89 }' >job.pk
	[ "$(value_after 20000 -W 1000 job.pk)" -le "$(pk-place -W 1000 job.pk | result value)" ]
}

@test "a signal ends the search, and the best layout is written" {
	pk-gen random -c 300 >job.pk
	mkfifo notices
	pk-pack -t 600 <(lines_of 'strip 1' 'rect a 2 1') job.pk job.pk >out 2>notices &
	read -r _ <notices
	sleep 0.3
	kill -TERM $!
	wait $! || same $? 1
	same "$(result placed <out | xargs)" '0 300 300'
}

@test "a SIGINT that was ignored at the start stays ignored" {
	pk-gen random -c 300 >job.pk
	pk-pack -j 1 -n 10000 job.pk >expected
	trap '' INT
	pk-pack -j 1 -n 10000 job.pk >out &
	while kill -INT $! 2>/dev/null; do sleep 0.01; done
	wait $!
	cmp out expected
}

@test "by default there is a thread for each processor of the affinity mask" {
	command -v taskset >/dev/null || skip "needs taskset"
	pk-gen random -c 60 >job.pk
	first=$(taskset -cp $$ | sed 's/.*: \([0-9]*\).*/\1/')
	one=$(pk-pack -n 3000 -j 1 job.pk)
	[ "$one" != "$(pk-pack -n 3000 -j 2 job.pk)" ]
	same "$(taskset -c "$first" pk-pack -n 3000 job.pk)" "$one"
}

@test "every method gives valid layouts, and no bound is above the optimum" {
	unit pack
}

@test "the beam's skylines and look-ahead agree with their definitions" {
	unit rect-lookahead
}

@test "insertions into a drop order, and the methods for wide copies, agree with brute force" {
	unit wide-copies
}

@test "a strip of wide copies, too many for the prover, gets the bound of the cutting stock programme" {
	pk-gen random -c 70 -W 130 -s 4 >job.pk
	below "$(pk-pack -n 0 job.pk | result bound)" "$(pk-pack -j 1 -n 10000 job.pk | result bound)"
}

@test "shelves waste nothing, and levelled best-fit agrees with its definition" {
	unit many-rectangles
}

@test "a thousand rectangles whose sides repeat pack to within two rows of the bound" {
	seq 1000 | awk '{ print "rect r" $1, 12 + $1 * 7 % 41, 12 + $1 * $1 % 37 }' >job.pk
	pk-pack -W 1000 -n 20000 -j 2 job.pk | pk-check >out
	[ "$(result value <out)" -le $(($(result bound <out) + 2)) ]
}

@test "the first layout of a large strip is no worse than pk-bestfit's or pk-pbf's" {
	for turns in '' -r; do
		pk-gen random -c 5000 $turns >job.pk
		first=$(value_after 0 job.pk)
		for order in area width height; do
			[ "$first" -le "$(pk-bestfit --order $order job.pk | result value)" ]
		done
		[ "$first" -le "$(pk-pbf job.pk | result value)" ]
	done
}
