#!/usr/bin/env bats
load helpers

search() {
	pk-ils -j 1 "$@" | pk-check
}

# How many pairs one of the paper's methods decodes.
decodes() {
	pk-ils -v -j 1 "$@" 2>&1 >/dev/null | sed -n 's/.* \([0-9]*\) pairs decoded.*/\1/p'
}

# at_most A B, for decimals.
at_most() {
	awk -v a="$1" -v b="$2" 'BEGIN { exit !(a != "" && a + 0 <= b + 0) }' || same "$1" "at most $2"
}

@test "critical paths, moves and their estimates agree with definitions and full decodes" {
	unit moves
}

@test "the searches find the best of all pairs on tiny jobs" {
	unit pair-searches
}

@test "a schedule with no lateness is found, and that ends the search" {
	pk-gen schedule -c 40 | search -n 1000000 >layout
	same "$(result status <layout) $(result value <layout)" 'optimal 0'
}

@test "annealing packs densely from a random pair" {
	at_most 96 "$(pk-gen random -c 40 -r --free | search -n 15000 --start random | result fill)"
}

@test "every method, neighbourhood and decoder improves on a random pair" {
	pk-gen random -c 20 -r --free >job
	for flags in --method={ls,mls,ils,walk} --decoder={naive,cbp} \
		--moves={swapall,swapmax,swapcri,shiftall,shiftmax,shiftcri,swapstar,union,swapmax\,shiftmax}; do
		# With no step at all, the greedy layout would stand in for the random pair's.
		at_most "$(search -n 1 --start random "$flags" job | result fill)" 50
		at_most 80 "$(search -n 1000 --start random "$flags" job | result fill)"
	done
}

@test "local search stops by itself" {
	pk-gen random -c 15 >job
	below 0 "$(decodes --method ls -n 10000 job)"
	same "$(decodes --method ls -n 1000000000 job)" "$(decodes --method ls -n 10000 job)"
}

@test "a given layout is never made worse" {
	# An optimal one would end the search before it began.
	pk-gen random -c 30 --free | search -n 10000 >good
	same "$(result status <good)" feasible
	for flags in --method={anneal,mls,walk} --start=random; do
		at_most "$(search -n 200 "$flags" good | result value)" "$(result value <good)"
		below "$(result value <good)" "$(search -n 200 --fresh "$flags" good | result value)"
	done
}

@test "steps, seed and jobs fix the bytes" {
	pk-gen random -c 25 --free >job
	same "$(pk-ils -n 5000 -j 3 -s 2 job)" "$(pk-ils -n 5000 -j 3 -s 2 job)"
	[ "$(pk-ils -n 500 -j 1 -s 2 job)" != "$(pk-ils -n 500 -j 1 -s 3 job)" ]
}

@test "a dearer mode is taken just when it pays" {
	lines_of 'costs sum' 'rect bar 10 1' 'mode bar 3 3 cost=4' >job
	same "$(search -n 100 job | result value)" 10
	lines_of 'costs sum' 'rect bar 10 1' 'mode bar 3 3 cost=6' >job
	same "$(search -n 100 job | result value)" 11
	lines_of 'costs max modes=max' 'rect bar 9 1 count=4' 'mode bar 3 3 cost=2' >job
	same "$(search -n 300 job | result value)" 8
}

@test "fixed copies and keepouts stay, with the gap round them" {
	lines_of 'strip 11' 'gap 1' 'keepout 4 0 3 3' 'rect a 3 3 count=5' 'rect b 3 5 count=2' \
		'at a 4 4 fixed=yes' >job
	below 11 "$(search -n 0 job | result value)"
	for method in anneal ils; do
		search -n 500 --start random --method "$method" job >layout
		same "$(result value <layout)" 11
		grep -qx 'at a 4 4 fixed=yes' layout
	done
}

@test "a tight box is filled, and an overfull one holds as many as it can" {
	pk-gen perfect -c 10 --box 30x20 >tight
	same "$(search -n 100000 tight | result fill)" 100
	lines_of 'box 4 4' 'rect big 4 3' 'rect small 2 2 count=4' >over
	fails 1 "'big' (4 x 3): 1 of 1 not placed" pk-ils -j 1 -n 300 over
	same "$(pk-check --partial out | result placed)" 4
}

@test "costs that leave no room for all give a valid partial layout" {
	lines_of 'costs sum' 'curve c 0:0 1:0' 'rect a 1 1 count=5 xcost=c ycost=c' \
		'rect big 2 2 xcost=c ycost=c' >job
	for method in anneal ils; do
		fails 1 'of 5 not placed' pk-ils -j 1 -n 200 --method "$method" job
		same "$(pk-check --partial out | result placed)" 4
	done
}

@test "the largest numbers do not overflow" {
	lines_of 'costs product' 'curve far 999999999000:0 left=1000000000 right=1000000000' \
		'rect a 1000000000 1000000000 count=6 xcost=far' 'rect b 0.000001 0.000001 ycost=far' >job
	for method in anneal ils; do
		same "$(search -n 300 --method "$method" job | result value)" 6000
	done
}

@test "a job too large to search still gets a layout" {
	lines_of 'costs product' 'rect a 3 2 count=160000' >job
	fails 0 'too large to search' pk-ils -v -n 10 job
	at_most 99 "$(result fill <out)"
}

@test "the examples are solved well" {
	same "$(search -n 5000 "$ROOT/examples/hall.pk" | result value)" 2
	at_most 96 "$(search -n 10000 "$ROOT/examples/floorplan.pk" | result fill)"
}

@test "what it cannot do is refused" {
	fails 2 'use pk-pack' pk-ils --sheet 5x5 <<<'rect a 1 1'
	fails 2 'use pk-pack' pk-ils <<<'block a 0,0,2,1 0,0,1,2'
	fails 2 'swapall' pk-ils --moves swap <<<'rect a 1 1'
	fails 2 'are for the methods' pk-ils --method anneal --moves union <<<'rect a 1 1'
}
