#!/usr/bin/env bats

load helpers

row_of() {
	lines_of "$@" | pk-stat | tail -n +2 | tr '\t' '|'
}

@test "one header serves all records" {
	lines_of 'pk 1' end 'pk 1' end >two.pk
	pk-stat two.pk two.pk >out
	same "$(head -n 1 out | tr '\t' ' ')" 'name items placed width height sheets fill value bound status'
	same "$(grep -c . out)" 5
}

@test "each goal is measured in its own way" {
	same "$(row_of 'name s' 'strip 6' 'margin 1' 'rect a 2 1' 'at a 1 1')" 's|1|1|6|3|-|11.11|3|-|feasible'
	same "$(row_of 'box 4 4' 'rect a 2 2 count=3' 'at a 0 0')" '-|3|1|4|4|-|25|2|-|unknown'
	same "$(row_of 'rect a 0.5 0.25' 'at a 0.5 0')" '-|1|1|1|0.25|-|50|0.25|-|feasible'
	same "$(row_of 'sheet s 2 2 cost=7' 'sheet t 3 2' 'rect a 2 2 count=2' 'at a 0 0 on=t:4' 'at a 0 0 on=s:1')" \
		'-|2|2|3|2|2|80|13|-|feasible'
	same "$(row_of 'costs product' 'curve c 0:0 3:1' 'rect a 1 3 xcost=c cost=2' 'at a 1 0')" \
		'-|1|1|2|3|-|50|3.000002|-|feasible'
}

@test "a result line is believed only as far as the layout bears it out" {
	claim='result status=optimal value=1 bound=1 other=x'
	same "$(row_of 'strip 1' 'rect a 1 1' 'at a 0 0' "$claim")" '-|1|1|1|1|-|100|1|1|optimal'
	same "$(row_of 'strip 1' 'rect a 1 1' 'at a 0 1' "$claim")" '-|1|1|1|2|-|50|2|1|feasible'
	same "$(row_of 'strip 1' 'rect a 1 1' 'at a 1 0' "$claim")" '-|1|1|1|1|-|100|-|1|invalid'
}

@test "a name stays in its cell, and the least waste keeps the fill below 100" {
	same "$(row_of $'name "a\tb\\nc"' 'box 100000 1' 'rect a 99999 1' 'at a 0 0')" 'a b c|1|1|100000|1|-|99.99|0|-|optimal'
}

@test "a name that a spreadsheet would run is guarded" {
	cell() { echo "name $1" | pk-stat | sed 1d | cut -f 1; }
	same "$(cell '"=1+2"')" "'=1+2"
	same "$(cell '"\"@x\""')" "'\"@x\""
	same "$(cell a-b)" a-b
}
