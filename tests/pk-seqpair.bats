#!/usr/bin/env bats
load helpers

# placed KEYWORD: the lines of that kind on standard input, without it and joined by commas.
placed() {
	sed -n "s/^$1 //p" | paste -sd, -
}

@test "functions made of ramps agree with their curves" {
	unit ramps
}

@test "the decoders and the encoder agree with brute force and with each other" {
	unit decoders
}

@test "ranks say left of and below" {
	lines_of 'rect a 3 2' 'rect b 2 1' 'rect c 4 1' 'seq a 2 1' 'seq b 3 2' 'seq c 1 3' >job
	for decoder in naive cmpf cbp; do
		same "$(pk-seqpair --decoder "$decoder" job | placed at)" 'a 0 0,b 3 0,c 0 2'
	done
	same "$(pk-seqpair job | placed seq)" 'a 2 1,b 3 2,c 1 3'
	same "$(pk-seqpair --gap 0.5 --margin 1 job | placed at)" 'a 1 1,b 4.5 1,c 1 3.5'
}

@test "equal items keep their own ranks, and turns and modes are obeyed" {
	lines_of 'costs product' 'rect a 2 1' 'rect b 2 1' 'rect c 1 3 rotate=yes' 'mode c 2 5' \
		'seq a 3 3' 'seq b 1 1' 'seq c 2 2 turn=90 mode=2' >job
	same "$(pk-seqpair job | placed at)" 'a 7 0,b 0 0,c 2 0 turn=90 mode=2'
}

@test "CBP slides a copy past one that it cannot touch, and writes a pair that says so" {
	lines_of 'rect a 4 1' 'rect b 1 1' 'rect c 1 1' 'rect d 4 1' \
		'seq a 1 2' 'seq b 2 4' 'seq c 3 1' 'seq d 4 3' >job
	same "$(pk-seqpair job | result width)" 8
	pk-seqpair --decoder cbp job >better
	same "$(result width <better)" 5
	same "$(pk-seqpair better | result width)" 5
}

@test "two jobs share their lateness, to a millionth and without overlap" {
	lines_of 'costs sum' 'curve x 0:0 left=1 right=2' 'curve y 0:0' \
		'rect a 1 1 count=2 xcost=x ycost=y' 'seq a 1 1' 'seq a 2 2' >job
	same "$(pk-seqpair job | placed at)" 'a -0.666667 0,a 0.333333 0'
	same "$(pk-seqpair job | result value)" 0.666667
}

@test "a copy jumps a forbidden stretch to a cheap point" {
	lines_of 'costs sum' 'curve x 0:1 1:1 1:inf 7:inf 7:0 7:5 right=1' 'curve y 0:0' \
		'rect a 2 1 count=2 xcost=x ycost=y' 'seq a 1 1' 'seq a 2 2' >job
	same "$(pk-seqpair job | placed at)" 'a 1 0,a 7 0'
}

@test "a pair with no finite cost is a negative answer that names the chain" {
	lines_of 'strip 5' 'rect a 2 1' 'rect b 2 1' 'rect c 2 1' 'rect top 1 1' \
		'seq top 1 4' 'seq a 2 1' 'seq b 3 2' 'seq c 4 3' >job
	fails 1 "job:9: the pair has no finite cost: there is no room from left to right for the chain 'a', 'b', 'c'" \
		pk-seqpair job
	same "$(pk-check --partial out | placed at)" 'a 0 0,b 2 0,top 0 1'

	lines_of 'box 1 99' 'rect a 1 1 count=100' >long
	for rank in {1..100}; do echo "seq a $((101 - rank)) $rank"; done >>long
	fails 1 "from bottom to top for the chain 'a', " pk-seqpair long
	holds "$(cat err)" "'a', 88 more, 'a'"
}

@test "a layout from another tool comes back no worse" {
	pk-gen random -c 300 -r --gap 0.5 --margin 2 | pk-place >layout
	pk-seqpair --encode layout >both
	same "$(grep -v '^seq' both)" "$(cat layout)"
	same "$(grep -c '^seq' both)" 300
	for decoder in naive cmpf cbp; do
		pk-seqpair --decoder "$decoder" both | pk-check >again
		awk -v was="$(result value <layout)" -v is="$(result value <again)" \
			'BEGIN { exit !(is > 0 && is <= was) }'
	done
}

@test "a pair repairs a layout whose items have grown" {
	lines_of 'rect a 3 1' 'rect b 1 1' 'at a 0 0' 'at b 2 0' 'seq a 1 1' 'seq b 2 2' >job
	same "$(pk-seqpair job | placed at)" 'a 0 0,b 3 0'
	fails 2 'overlaps' pk-seqpair --encode job
}

@test "a random pair follows the seed, and is written with its layout" {
	pk-gen random -c 30 -r --free >job
	pk-seqpair --random -s 5 job | pk-check >five
	same "$(pk-seqpair five)" "$(cat five)"
	same "$(pk-seqpair --random -s 5 job)" "$(cat five)"
	[ "$(pk-seqpair --random -s 6 job)" != "$(cat five)" ]
}

@test "copies without a rank, or too large, are named" {
	lines_of 'strip 4' 'rect a 1 1 count=2' 'rect wide 5 1' 'seq a 3 2' 'seq wide 1 1' >job
	fails 1 "job:5: 'wide' is too large" pk-seqpair job
	holds "$(cat err)" "'a' (1 x 1): 1 of 2 not placed"
	same "$(placed at <out)" 'a 0 0'
}

@test "what it cannot do is refused" {
	fails 2 '--encode or --random makes some' pk-seqpair <<<'rect a 1 1'
	fails 2 '2: a sequence pair has no place for a keepout; use pk-ils' \
		pk-seqpair --random < <(lines_of 'rect a 1 1' 'keepout 0 0 1 1')
	fails 2 'a fixed copy' pk-seqpair --encode < <(lines_of 'rect a 1 1' 'at a 0 0 fixed=yes')
	fails 2 'may not be turned' pk-seqpair < <(lines_of 'rect a 2 1' 'seq a 1 1 turn=90')
	fails 2 "4: 'a' has more" pk-seqpair < <(lines_of 'rect a 1 1' 'rect b 1 1' 'seq a 1 1' 'seq a 2 2')
	fails 2 'use pk-pack' pk-seqpair --random < <(lines_of 'sheet s 2 2' 'rect a 1 1')
	fails 2 'use pk-pack' pk-seqpair --random <<<'block a 0,0,2,1 0,0,1,2'
	fails 2 'does not go with' pk-seqpair --encode --random <<<'rect a 1 1'
}
