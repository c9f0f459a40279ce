#!/usr/bin/env bats
load helpers

frame() {
	lines_of 'name job' 'unit mm' 'box 10 8' 'rotate yes' 'keepout 9 7 5 5' \
		'block frame 0,0,4,1 0,2,4,1 0,0,1,3 3,0,1,3' 'rect bar 2.5 1 mirror=yes' \
		'at frame 1 1' 'at bar 6 0.000001 turn=90 mirror=yes'
}

sheets() {
	lines_of 'sheet ply 100 100' 'rect a 60 50 count=2' 'at a 1 2 on=ply:2' 'at a 3 4 on=ply:1'
}

named() {
	lines_of "rect $1 1 1" "at $1 0 0"
}

# polylines LAYER: the corners of each closed polyline of the layer, a line for each.
polylines() {
	paste - - | awk -F '\t' -v layer="$1" '
		$1 == 0 { type = $2 }
		$1 == 8 { on = $2 == layer }
		on && type == "POLYLINE" && $1 == 70 { line = $2 == 1 ? "" : "open" }
		on && type == "VERTEX" && $1 == 10 { line = line (line == "" ? "" : " ") $2 }
		on && type == "VERTEX" && $1 == 20 { line = line "," $2 }
		on && type == "SEQEND" && $1 == 8 { print line }'
}

@test "outlines follow the boundary of the cells, in every orientation" {
	unit outline
}

@test "CSV has a row for each copy, as it lies" {
	same "$(frame | pk-export)" "$(lines_of name,sheet,x,y,width,height,turn,mirror,record \
		frame,,1,1,4,3,0,no,job bar,,6,0.000001,1,2.5,90,yes,job)"
}

@test "CSV comes sheet by sheet, under one header for a stream" {
	sheets >job
	same "$(pk-export job job | cut -d , -f 2,3 | xargs)" "sheet,x ply:1,3 ply:2,1 ply:1,3 ply:2,1"
}

@test "a name stays text in CSV" {
	cell() { named "$1" | pk-export | sed '1d; s/,,0,0,1,1,0,no,$//'; }
	same "$(cell '"=1+2"')" "'=1+2"
	same "$(cell -5)" "'-5"
	same "$(cell +x)" "'+x"
	same "$(cell @x)" "'@x"
	same "$(cell '" =x"')" "\"' =x\""
	same "$(cell '"a,\"b\"\nc"')" "$(lines_of '"a,""b""' 'c"')"
	same "$(cell Tür)" Tür
}

@test "the origin can be at the top left" {
	same "$(frame | pk-export --origin top-left | cut -d , -f 3,4 | xargs)" "x,y 1,4 6,5.499999"
	same "$(sheets | pk-export --origin top-left | cut -d , -f 4 | xargs)" "y 46 48"
	holds "$(frame | pk-export --format json --origin top-left)" \
		'"outlines": [[[1, 4], [5, 4], [5, 7], [1, 7]]], "holes": [[[4, 5], [2, 5], [2, 6], [4, 6]]]'
}

@test "JSON has the record, its copies and their outlines" {
	same "$(frame | pk-export --format json | tr -d ' \n')" "$(tr -d ' \t\n' <<-'END'
		{"records": [{"name": "job", "goal": "box", "unit": "mm", "origin": "bottom-left",
		"width": 10, "height": 8, "sheets": [], "placements": [
		{"name": "frame", "sheet": null, "x": 1, "y": 1, "width": 4, "height": 3,
		"turn": 0, "mirror": false, "outlines": [[[1, 1], [5, 1], [5, 4], [1, 4]]],
		"holes": [[[4, 2], [2, 2], [2, 3], [4, 3]]]},
		{"name": "bar", "sheet": null, "x": 6, "y": 0.000001, "width": 1, "height": 2.5,
		"turn": 90, "mirror": true}], "unplaced": []}]}
	END
	)"
}

@test "JSON lists sheets, modes and every record" {
	sheets >one
	lines_of 'costs sum' 'rect a 1 2' 'mode a 3 4' 'at a 0 0 mode=2' >two
	text=$(pk-export --format json one two | tr -d ' \n')
	holds "$text" '"sheets":[{"name":"ply:1","width":100,"height":100},{"name":"ply:2",'
	holds "$text" '"unplaced":[]},{"name":null,"goal":"costs","unit":null'
	holds "$text" '"width":3,"height":4,"turn":0,"mirror":false,"mode":2}'
}

@test "a name stays text in JSON" {
	holds "$(named '"a\"b\\c\nü"' | pk-export --format json)" '"name": "a\"b\\c\u000aü"'
}

@test "DXF has closed outlines on their layers, holes first" {
	frame | pk-export --format dxf >out
	same "$(polylines PARTS <out)" "$(lines_of '4,2 2,2 2,3 4,3' '1,1 5,1 5,4 1,4' \
		'6,0.000001 7,0.000001 7,2.500001 6,2.500001')"
	same "$(polylines SHEETS <out)" "0,0 10,0 10,8 0,8"
	same "$(polylines KEEPOUTS <out)" "9,7 10,7 10,8 9,8"
	holds "$(xargs <out)" "INSUNITS 70 4 "
	same "$(tail -n 4 out | xargs)" "0 ENDSEC 0 EOF"
}

@test "in DXF, sheets lie in a row and records above each other" {
	sheets >job
	same "$(pk-export --format dxf job job | polylines PARTS | cut -d ' ' -f 1 | xargs)" \
		"3,4 111,2 3,124 111,122"
}

@test "a name stays text in DXF" {
	same "$(named '"5% %%d ^J \\P ü\nx"' | pk-export --format dxf | paste - - | sed -n 's/^1	5/5/p')" \
		'5% \U+0025%d ^ J \U+005CP \U+00FC x'
}

@test "a DXF file has one unit, and its origin at the bottom" {
	frame >one
	frame | sed 's/unit mm/unit in/' >two
	fails 2 "two:1: a DXF file has one unit" pk-export --format dxf one two
	same "$(tail -n 1 out)" EOF
	fails 2 "always at the bottom left" pk-export --format dxf --origin top-left one
}

@test "copies that are left out are named" {
	lines_of 'rect a 1 1 count=3' 'at a 0 0' >job
	fails 1 "'a'" pk-export --format json job
	holds "$(cat out)" '{"name": "a", "count": 2}'
}

@test "an invalid layout is refused, and the rest of the stream is written" {
	lines_of 'rect a 2 2 count=2' 'at a 0 0' 'at a 1 1' >bad
	frame >good
	fails 2 "bad:3:" pk-export bad good
	same "$(cat out)" "$(pk-export good)"
	fails 2 "not exported" pk-export --format json good bad
	same "$(cat out)" "$(pk-export --format json good)"
}

@test "bad usage is refused" {
	frame >job
	fails 2 "--format takes csv, json, dxf" pk-export --format pdf job
	fails 2 "top-left" pk-export --origin middle job
}
