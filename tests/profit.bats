#!/usr/bin/env bats
# Boxes whose items have profits.

load helpers

# The post is required. Beside it there is room for the slab, or for both tiles, which give more.
shelf() {
	lines_of 'box 5 2' 'rect post 1 2' 'rect slab 3 2 profit=7.5' 'rect tile 2 2 count=2 profit=4' "$@"
}

summary() {
	echo "$(result status <"$1") $(result value <"$1") $(result profit <"$1")"
}

@test "every search and bound agrees with every choice of copies" {
	unit profit
}

@test "the value is the profit left out, and optional copies left out are no fault" {
	shelf | pk-pack >packed.pk 2>err
	same "$(summary packed.pk)" 'optimal 7.5 8'
	[ ! -s err ]
	pk-check packed.pk | cmp - packed.pk
	same "$(shelf | pk-exact | result profit)" 8
}

@test "a required copy comes before any profit" {
	lines_of 'box 2 2' 'rect post 1 1' 'rect slab 2 2 profit=1000' >job.pk
	for packer in pk-pack pk-exact pk-place pk-bestfit pk-pbf; do
		same "$($packer job.pk | result profit)" 0
	done
	lines_of 'box 2 2' 'rect post 1 1' 'rect slab 2 2 profit=1000' 'at slab 0 0' >greedy.pk
	fails 1 "'post'" pk-check greedy.pk
	same "$(pk-pack job.pk | cat <(echo 'pk 1') greedy.pk <(echo end) - | pk-best | result profit)" 0
}

@test "required copies that cannot fit make the job infeasible, and only they are named" {
	shelf 'rect beam 5 1' >job.pk
	for packer in pk-exact 'pk-pack -n 200'; do
		# shellcheck disable=SC2086
		fails 1 'not placed' $packer job.pk
		same "$(result status <out) $(grep -c 'not placed' err)" 'infeasible 1'
	done
}

@test "the constructive packers go by profit per area" {
	for packer in pk-place pk-bestfit pk-pbf; do
		same "$(shelf | $packer | grep '^at' | sort)" "$(lines_of 'at post 0 0' 'at slab 1 0')"
	done
}

@test "a pallet takes as many cases as fit, in a pattern that no saw could cut" {
	for pallet in '49x28 8 3 57' '43x26 7 3 53' '57x34 7 4 69'; do
		read -r box w h most <<<"$pallet"
		lines_of "box ${box/x/ }" "rect case $w $h count=1000000000 profit=1" |
			pk-pack -r -n 100000 -j 1 >packed.pk
		same "$(result status <packed.pk) $(result profit <packed.pk)" "optimal $most"
	done
}

@test "fixed copies count, and an optional item that is too large is only left out" {
	shelf 'rect giant 9 9 profit=100' 'at slab 0 0 fixed=yes' | pk-exact >packed.pk
	same "$(summary packed.pk)" 'optimal 108 7.5'
}

@test "alignment and cuts limit the choice" {
	lines_of 'box 8 3' 'rect a 3 3 count=9 profit=3' 'rect b 2 3 count=9 profit=1' >job.pk
	same "$(pk-exact job.pk | result profit)" 7
	pk-exact --align 2 job.pk >aligned.pk
	same "$(result status <aligned.pk) $(result profit <aligned.pk)" 'optimal 6'
	lines_of 'box 5 5' 'rect wide 3 2 count=2 profit=6' 'rect tall 2 3 count=2 profit=6' >job.pk
	same "$(pk-exact job.pk | result profit)" 24
	pk-exact --guillotine job.pk >cut.pk
	same "$(summary cut.pk)" 'optimal 6 18'
}

@test "profits are refused under other goals, and by tools that cannot choose" {
	shelf >job.pk
	fails 2 "job.pk:3: 'slab' has a profit, which needs the goal" pk-pack -W 5 job.pk
	lines_of 'rect a 1 1 profit=1' >free.pk
	fails 2 'has a profit' pk-check free.pk
	fails 2 'profits are not for pk-ils; use pk-pack' pk-ils job.pk
	fails 2 'profits are not for pk-seqpair' pk-seqpair --random job.pk
	fails 2 'not for --shard' pk-exact --shard 1/2 job.pk
	fails 2 'not for this method' pk-exact --method bl job.pk
	lines_of 'box 1 1' 'rect a 1 1 profit=-1' >negative.pk
	fails 2 'negative.pk:2' pk-check negative.pk
	lines_of 'box 100000 100000' 'rect a 1 1 count=1000000000 profit=1' >vast.pk
	fails 2 'limit of 10000000' pk-pack vast.pk
}

@test "pk-best tells jobs apart by their profits, and joins a layout with a bound" {
	shelf 'name shelf' | pk-exact >best.pk
	sed 's/profit=4$/profit=5/' best.pk >other.pk
	fails 2 'items' pk-best best.pk other.pk
	shelf 'name shelf' | pk-place >quick.pk
	pk-best quick.pk best.pk >joined.pk
	same "$(summary joined.pk)" 'optimal 7.5 8'
}

@test "tables, drawings and the report show the profit" {
	shelf | pk-pack >packed.pk
	same "$(pk-stat packed.pk | cut -f 8-)" "$(printf 'value\tbound\tstatus\tprofit\n7.5\t7.5\toptimal\t8')"
	same "$(pk-export --format csv packed.pk | cut -d , -f 1,10 | sort -u)" \
		"$(lines_of name,profit post, tile,4)"
	pk-export --format json packed.pk >packed.json
	grep -q '"height": 2, "profit": 8,' packed.json
	grep -q '"name": "slab", "count": 1, "profit": 7.5' packed.json
	pk-render-svg packed.pk >packed.svg
	grep -q 'profit 8 · 3 placed' packed.svg
	grep -q 'Not chosen' packed.svg
	pk-export --format html packed.pk >packed.html
	grep -q '3 parts on 1 sheet, for a profit of <b>8</b>' packed.html
	same "$(grep -c 'Not placed' packed.html)" 0
}
