#!/usr/bin/env bats
# Packing with cuts from edge to edge.

load helpers

# Four arms round a hub fill a 5 x 5 square, but no cut parts them.
pinwheel() {
	lines_of 'rect wide 3 2 count=2' 'rect tall 2 3 count=2' 'rect hub 1 1' "$@"
}

# Prints how many different layouts the sheets on standard input have.
patterns() {
	sed -n 's/^at \(.*\) on=\(.*\)/\2 \1/p' | sort |
		awk '{ sheet = $1; $1 = ""; all[sheet] = all[sheet] $0 } END { for (s in all) print all[s] }' |
		sort -u | wc -l | tr -d ' '
}

@test "pk-exact and pk-pack agree with every tree of cuts, with stages, kerf and obstacles" {
	unit guillotine
}

@test "the knapsack and its engine agree with every tree of cuts on every set of copies" {
	unit knapsack
}

@test "a bound for free layouts is not taken for a layout, nor the other way round" {
	same "$(pinwheel 'strip 5' | pk-exact | result value)" 5
	pinwheel 'strip 5' | pk-exact --guillotine >cut.pk
	same "$(result status <cut.pk) $(result value <cut.pk)" 'optimal 6'
	same "$(pinwheel 'sheet s 5 5' | pk-pack --guillotine -n 2000 | result sheets)" 2
	pinwheel 'box 5 5' >box.pk
	fails 1 'not placed' pk-exact --guillotine box.pk
	same "$(result status <out)" infeasible
}

@test "the tools that cannot keep to the line name one that can" {
	pinwheel 'strip 5' guillotine >job.pk
	for tool in pk-place pk-bestfit pk-pbf pk-ils; do
		fails 2 'use pk-pack' "$tool" job.pk
	done
	fails 2 '--method auto' pk-exact --method bl job.pk
	pinwheel 'costs sum' >costs.pk
	fails 2 'does not go with' pk-pack --guillotine costs.pk
}

@test "the search beats its first layout under every goal" {
	watch_leaks
	for goal in '-W 400' --free '--box 350x350' '--sheet 160x110'; do
		pk-gen random -c 80 -W 400 >job.pk
		for stages in 3 1000; do
			echo "$goal, $stages stages"
			for steps in 0 6000; do
				# shellcheck disable=SC2086
				pk-pack -q $goal --stages "$stages" -j 2 -n "$steps" job.pk >"$steps.pk" || [ $? = 1 ]
			done
			below "$(result value <6000.pk)" "$(result value <0.pk)"
		done
	done
}

@test "a counted run repeats, and a second run is no worse" {
	pk-gen blocks -c 50 -r --gap 0.5 --margin 1.25 | pk-pack --guillotine -j 2 -n 3000 >first.pk
	pk-gen blocks -c 50 -r --gap 0.5 --margin 1.25 | pk-pack --guillotine -j 2 -n 3000 | cmp - first.pk
	same "$(pk-pack -n 0 first.pk | result value)" "$(result value <first.pk)"
	below "$(result value <first.pk)" "$(pk-pack -n 0 --fresh first.pk | result value)"
}

@test "a large strip improves band by band, above its keepouts" {
	{
		pk-gen random -c 600 -W 1200 | grep -v '^end'
		lines_of 'keepout 40 30 50 50' 'guillotine stages=3 first=x' end
	} >job.pk
	pk-pack -j 1 -n 1000 job.pk >early.pk
	below "$(pk-pack -j 1 -n 20000 early.pk | result value)" "$(result value <early.pk)"
}

@test "a part that is too large is named, and the rest are cut" {
	lines_of 'sheet s 10 10' guillotine 'rect long 11 2' 'rect small 5 5 count=4' >job.pk
	fails 1 "'long' (11 x 2): 1 of 1 not placed" pk-pack -n 500 job.pk
	same "$(grep -c '^at small' out) $(result sheets <out)" '4 1'
}

@test "many copies are cut to few patterns" {
	lines_of 'sheet s 2440 1220' 'gap 3' guillotine 'rect side 720 560 count=60' \
		'rect shelf 564 500 count=60' 'rect door 716 297 count=60' 'rect rail 564 100 count=60' |
		pk-pack -j 2 -n 30000 >cut.pk
	below "$(patterns <cut.pk)" $(($(result sheets <cut.pk) / 2))
}

@test "equal parts stand side by side against the corner" {
	lines_of 'sheet s 100 100' guillotine 'rect a 25 30 count=4' 'rect b 20 10 count=5' |
		pk-pack -n 3000 | grep '^at' | cut -d ' ' -f 2,4 | sort | uniq -c | xargs >rows
	same "$(cat rows)" '4 a 0 5 b 30'
}

# Prints a box with more parts on offer than fit, at profits that follow from their lines.
parts_on_offer() {
	pk-gen random -c 25 -W 400 | sed "s/^strip .*/box 100 80/" |
		awk '$1 == "rect" { $0 = $0 " profit=" int($3 * $4 / 10) + NR * 7 % 30 } 1'
}

@test "the most profitable guillotine layout is proved, and a counted run repeats" {
	parts_on_offer >job.pk
	pk-pack --guillotine -j 2 -n 40000 job.pk >best.pk
	same "$(result status <best.pk)" optimal
	pk-pack --guillotine -j 2 -n 40000 job.pk | cmp - best.pk
	pk-exact --stages 1 -j 1 -n 40000 job.pk >staged.pk
	same "$(result status <staged.pk)" optimal
	below "$(result profit <staged.pk)" "$(result profit <best.pk)"
}

@test "a guillotine optimum is no bound on a free layout" {
	pinwheel 'box 5 5' | sed '/^rect/s/$/ profit=1/' >job.pk
	pk-pack --guillotine -n 2000 job.pk >cut.pk
	same "$(result status <cut.pk) $(result profit <cut.pk)" 'optimal 4'
	same "$(pk-pack -n 2000 job.pk | result bound)" 0
}

@test "the first layout takes required copies, and then goes by profit" {
	lines_of 'box 10 10' 'rect large 10 9 profit=1' 'rect good 5 5 count=4 profit=9' 'rect must 2 2' >job.pk
	pk-pack --guillotine -n 0 job.pk >first.pk
	same "$(result profit <first.pk)" 27
}
