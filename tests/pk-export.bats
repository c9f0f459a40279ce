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
		'5% %\U+200B%d ^ J \U+005CP \U+00FC x'
}

@test "DXF has no character that XML lacks" {
	holds "$(named "a$(printf '\357\277\277')" | pk-export --format dxf)" 'a\U+FFFD'
}

@test "DXF states its extents, and has cm and m as mm" {
	lines_of 'unit cm' 'box 10 8' 'rect a 2 2.5' 'at a 1 0' >one
	lines_of 'unit m' 'box 0.2 0.1' 'rect a 0.1 0.1' 'at a 0 0' >two
	pk-export --format dxf one two >out
	same "$(polylines PARTS <out)" "$(lines_of '10,0 30,0 30,25 10,25' '0,96 100,96 100,196 0,196')"
	holds "$(tr -d '$' <out | xargs)" "INSUNITS 70 4 9 MEASUREMENT 70 1 9 EXTMIN 10 0 20 0 30 0 9 EXTMAX 10 200 20 196 30 0"
}

sawn() {
	lines_of 'name job' 'sheet s 20 10' 'gap 1' 'margin 2' 'guillotine first=y' 'rect "=a" 4 6' 'rect b 5 3' \
		'note b "band L1"' 'note b -2mm' 'at "=a" 2 2 on=s:1' 'at b 7 2 on=s:1' | pk-cuts --offcut 2
}

@test "the steps name the piece to pick up, the fence, and what results" {
	same "$(sawn | pk-export --format cuts)" "$(lines_of \
		sheet,step,piece,width,height,fence,edge,a,a_name,b,b_name,along,position,from,to,stage,record \
		s:1,1,sheet,20,10,8,top,piece,1a,waste,,x,1,0,20,0,job \
		s:1,2,1a,20,8,6,bottom,piece,2a,waste,,x,8,0,20,0,job \
		s:1,3,2a,20,6,18,right,piece,3a,waste,,y,1,2,8,0,job \
		"s:1,4,3a,18,6,4,left,part,'=a,piece,4b,y,6,2,8,1,job" \
		s:1,5,4b,13,6,5,left,piece,5a,offcut,,y,12,2,8,1,job \
		s:1,6,5a,5,6,3,bottom,part,b,offcut,,x,5,7,12,2,job)"
	same "$(sawn | pk-export --format cuts --origin top-left | tail -n 1 | cut -d , -f 12-15)" x,4,7,12
}

@test "JSON and DXF carry cuts, offcuts and notes" {
	text=$(sawn | pk-export --format json | tr -d ' \n')
	holds "$text" '"mirror":false,"notes":["bandL1","-2mm"]}'
	holds "$text" '"kerf":1,"cuts":[{"sheet":"s:1","step":1,"along":"x","position":1,"from":0,"to":20,"stage":0,"fence":8,"edge":"top"},'
	holds "$text" '"offcuts":[{"sheet":"s:1","x":13,"y":2,"width":7,"height":6},'
	sawn | pk-export --format dxf >out
	same "$(grep -cx LINE out)" 6
	holds "$(xargs <out)" "LINE 8 CUTS 10 7 20 5.5 11 12 21 5.5"
	same "$(polylines OFFCUTS <out | head -n 1)" "13,2 20,2 20,8 13,8"
	grep -qx 'band L1; -2mm' out
}

@test "cuts that are missing or do not match are not exported" {
	sawn | sed 's/at b 7/at b 8/' >moved
	for format in csv cuts json dxf html; do
		fails 2 "pk-cuts lists the cuts anew" pk-export --format "$format" moved
		same "$(cat out)" ''
	done
	sheets >job
	fails 2 "pass it through pk-cuts first" pk-export --format cuts job
	lines_of 'box 2 2' 'rect a 2 2' 'at a 0 0' | pk-cuts | pk-export --format cuts
}

@test "CSV has a column of notes if it is needed or asked for" {
	sawn >noted
	sheets >plain
	same "$(pk-export noted | cut -d , -f 9-)" "$(lines_of record,notes job, 'job,"band L1' '-2mm"')"
	fails 0 "--notes adds their column" pk-export plain noted
	same "$(pk-export --notes plain noted | grep -c 'notes$\|band L1')" 2
	holds "$({ named a; echo 'note a "=1+1"'; } | pk-export)" ",'=1+1"
}

@test "CSV can begin with a byte-order mark" {
	sawn >job
	for format in csv cuts; do
		cmp <(pk-export --bom --format "$format" job job) <(printf '\357\273\277'; pk-export --format "$format" job job)
	done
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
	fails 2 "--format takes csv, cuts, html" pk-export --format pdf job
	fails 2 "top-left" pk-export --origin middle job
}
