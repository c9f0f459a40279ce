#!/usr/bin/env bats

load helpers

# record NAME LINE...: two 2 x 1 items in a strip of 4, whose least height is 1.
record() {
	lines_of 'pk 1' "name $1" 'strip 4' 'rect a 2 1 count=2' "${@:2}" end
}

# at_height NAME HEIGHT [RESULT]
at_height() {
	record "$1" 'at a 0 0' "at a 2 $(($2 - 1))" ${3:+"result $3"}
}

# shard I/N PART-BOUND [FINISHED [SPLIT]]
shard() {
	at_height job 3 "status=feasible bound=1 shard=$1 part-bound=$2 finished=${3:-yes} split=${4:-7}"
}

verdict() {
	pk-stat "$@" | tail -n +2 | cut -f 1,8- | xargs
}

@test "the best of each name is kept, in the order of first appearance" {
	{ at_height z 5 && at_height y 4 && at_height z 2 && at_height y 6; } | pk-best >out
	same "$(result value <out | xargs)" "2 4"
	same "$(grep ^name out | xargs)" "name z name y"
}

@test "layouts are measured again, and a complete one beats any other" {
	{
		at_height job 5 'status=optimal value=1 by=liar'
		record job 'at a 0 0'
		at_height job 3 'value=9 by=modest'
	} | pk-best >out
	same "$(result value <out) $(result by <out) $(result status <out)" "3 modest feasible"
}

@test "a bound from one record and a layout from another make a proof" {
	{ at_height job 1 && at_height job 4 bound=1; } | pk-best >out
	same "$(verdict out)" "job 1 1 optimal"
}

@test "a bound or a claim of infeasibility that a layout refutes is ignored" {
	{ at_height job 2 bound=1 && at_height job 4 bound=3 && record job 'result status=infeasible'; } >in
	fails 0 "in:15: this result is ignored" pk-best in
	same "$(verdict out)" "job 2 1 feasible"
}

@test "an invalid layout is reported and cannot win" {
	{ record job 'at a 0 0' 'at a 1 0' && at_height job 2; } >in
	fails 2 "overlap" pk-best in
	same "$(result value <out)" 2
}

@test "an incomplete best is a negative answer, and in a box the fuller wins a tie" {
	for item in b a b; do
		lines_of 'pk 1' 'box 3 3' 'rect a 3 3' 'rect b 1 1' "at $item 0 0" end
	done >in
	fails 1 "'b' (1 x 1): 1 of 1 not placed" pk-best in
	same "$(grep ^at out)" "at a 0 0"
}

@test "records of one name must hold one job; other names are still written" {
	for change in 'gap 1' 'margin 1' 'rotate yes' 'unit mm' 'rect b 1 1' 'keepout 0 5 1 1' \
		'at a 0 0 fixed=yes'; do
		{ record job && at_height other 1 && record job "$change"; } >in
		fails 2 "in:13: this instance and the one at in:1 are both named 'job'" pk-best in
		same "$(grep ^name out)" "name other"
	done
	fails 2 "their goals differ" pk-best <(record job && record job | sed 's/strip 4/strip 5/')
	fails 2 "their items" pk-best <(lines_of 'name j' 'block a 0,0,2,1 0,0,1,2') \
		<(lines_of 'name j' 'block a 0,0,2,1 1,0,1,2')
}

@test "the order and the spelling of lines do not make another job" {
	lines_of 'name j' 'rect a 1 1' 'poly b 0,0 2,0 2,1 0,1' 'at a 0 0' 'at b 5 0' >one
	lines_of 'rect b 2 1 rotate=no' 'free' 'rect a 1.0 1' 'name j' 'at a 0 0' 'at b 1 0' >two
	same "$(pk-best one two | result value)" 3
}

@test "unnamed records compete only within one job" {
	lines_of 'rect a 1 1' 'at a 1 0' >one
	lines_of 'rect a 2 2' 'at a 0 0' >two
	lines_of 'rect a 1 1' 'at a 0 0' >three
	same "$(pk-best one two three | result value | xargs)" "1 4"
}

@test "all the shards of a split prove the least of their bounds" {
	{ shard 2/3 inf && shard 1/3 3 && shard 3/3 4; } | pk-best >out 2>err
	same "$(verdict out)$(cat err)" "job 3 3 optimal"
	same "$(result shard <out)" ""
}

@test "missing and unfinished shards are named, and a second run of a shard counts" {
	{ shard 2/9 3 && shard 2/9 3 && shard 5/9 3; } >in
	fails 0 "job: missing shards of 9: 1, 3-4, 6-9" pk-best in
	same "$(verdict out)" "job 3 1 feasible"
	{ shard 1/3 2 no && shard 2/3 2.5 no && shard 3/3 3; } >in
	fails 0 "unfinished shards of 3: 1-2" pk-best in
	same "$(verdict out)" "job 3 2 feasible"
	{ shard 1/3 3 && shard 2/3 3; } >>in
	same "$(pk-best in | verdict)" "job 3 3 optimal"
}

@test "a long list of missing shards is cut short" {
	for ((index = 1; index < 200; index += 2)); do shard "$index/2000000000" 3; done >in
	fails 0 ", ..." pk-best in
}

@test "shards of different splits are not joined" {
	{ shard 1/2 3 yes 7 && shard 2/2 3 yes 8; } >in
	fails 0 "2 different splits" pk-best in
	same "$(verdict out)" "job 3 1 feasible"
}

@test "only all shards together prove that nothing fits" {
	for index in 1 2; do
		lines_of 'box 3 3' 'rect a 2 2 count=2' \
			"result status=unknown shard=$index/2 split=1 part-bound=inf finished=yes" >"$index.pk"
	done
	fails 1 "missing shards of 2: 2" pk-best 1.pk
	same "$(result status <out)" unknown
	fails 1 "not placed" pk-best 1.pk 2.pk
	same "$(result status <out) $(result bound <out)" "infeasible 1"
}
