#!/usr/bin/env bats
load helpers

# draw LINE...: draws a record to ./svg.
draw() {
	lines_of "$@" | pk-render-svg >svg
}

# group CLASS: the elements of the groups of that class.
group() {
	sed -n "/^<g class=\"$1\"/,/^<\/g>/p" svg | grep -v '^</*g'
}

# attribute NAME: its values on standard input.
attribute() {
	sed -n "s/.* $1=\"\([^\"]*\)\".*/\1/p"
}

texts() {
	sed -n 's/^<text[^>]*>\(.*\)<\/text>/\1/p'
}

# lettering CLASS: the texts of those groups, with ^ before one that is turned, and commas between.
lettering() {
	group "$1" | sed 's/^\(<text transform[^>]*>\)/\1^/' | texts | paste -s -d , -
}

# true_width CLASS: of the elements of that class, in the unit of the document.
true_width() {
	awk -v page="$(grep '^<svg' svg | attribute width)" -v view="$(attribute viewBox <svg)" '
		/class="record"/ { scale = $0; sub(/.*scale\(/, "", scale) }
		$0 ~ "class=\"'"$1"'\"" {
			split(view, box, " "); sub(/.* width="/, ""); unit = page; sub(/^[0-9.]*/, "", unit)
			printf "%.2f%s\n", $0 * scale * page / box[3], unit
		}' svg
}

@test "a copy is drawn where it lies, with y running up" {
	draw 'box 86 43' 'rect a 20 10' 'at a 1 2'
	floor=$(grep 'class="container"' svg)
	same "$(attribute width <<<"$floor") $(attribute height <<<"$floor")" "860 430"
	holds "$(group copies)" "<rect x=\"$(($(attribute x <<<"$floor") + 10))\" y=\"$(($(attribute y <<<"$floor") + 310))\" width=\"200\" height=\"100\""
	holds "$(group copies)" "<title>a: 20 × 10 at (1, 2)</title>"
	same "$(group labels | texts | xargs)" "a 20 10"
}

@test "a block is one outline with its holes, and no seams" {
	draw 'box 4 3' 'block frame 0,0,4,1 0,2,4,1 0,0,1,3 3,0,1,3' 'at frame 0 0'
	same "$(group copies | attribute d | tr -d '0-9. ')" MHVHzMHVHz
}

@test "copies share the colour of their item" {
	draw 'rect a 1 1 count=2' 'rect b 1 1' 'at a 0 0' 'at a 1 0' 'at b 2 0'
	same "$(group copies | attribute fill | uniq -c | awk '{ print $1 }' | xargs)" "2 1"
}

@test "the caption has the name, the container and the fill" {
	draw 'name job' 'unit mm' 'strip 10' 'gap 1' 'rotate yes' 'rect a 5 4 count=2' 'at a 0 0'
	same "$(group caption | texts)" "$(lines_of job 'strip 10 × 4 mm · fill 50% · 1 of 2 placed · gap 1')"
}

@test "a unit gives the true scale, to each record of a stream" {
	draw 'unit mm' 'box 300 200' 'rect a 1 1'
	same "$(true_width container)" 300.00mm
	draw 'unit in' 'box 96 48' 'rect a 1 1'
	same "$(true_width container)" 96.00in
	draw 'unit px' 'box 256 64' 'rect a 1 1'
	same "$(true_width container)" 256.00px
	draw 'pk 1' 'unit in' 'box 10 10' 'rect a 1 1' end 'pk 1' 'unit m' 'box 2 1' 'rect a 1 1' end
	same "$(true_width container | xargs)" "25.40cm 200.00cm"
	same "$(grep -c '<svg' svg)" 1
}

@test "records with a unit have one size of lettering, and line up, in either order" {
	lines_of 'pk 1' 'unit mm' 'sheet ply 2440 1220' 'rect a 2000 900 count=2' 'at a 0 0 on=ply:1' \
		'at a 9 0 on=ply:2' end >large
	lines_of 'pk 1' 'unit cm' 'sheet mdf 90 60' 'rect b 40 40' 'at b 0 0 on=mdf:1' end >small
	for order in 'large small' 'small large'; do
		xargs pk-render-svg <<<"$order" >svg
		same "$(grep -c 'class="record".* scale(1)"' svg)" 2
		same "$(grep 'class="container"' svg | attribute y | sort -n | head -n 2 | uniq | wc -l | xargs)" 1
		same "$(true_width container | sort -n | xargs)" "900.00mm 2440.00mm 2440.00mm"
	done
}

@test "a record that is tiny beside another keeps its labels" {
	draw 'pk 1' 'unit m' 'box 9 9' 'rect a 1 1' end 'pk 1' 'unit mm' 'box 99 99' 'rect b 9 9' 'at b 0 0' end
	same "$(group labels | texts | xargs)" "b 9 9"
	same "$(true_width container | xargs)" "900.00cm 9.90cm"
}

@test "records stand in columns" {
	for width in 86 60 70 86; do
		lines_of 'pk 1' "box $width 86" 'rect a 1 1' 'at a 0 0' end
	done | pk-render-svg >svg
	same "$(sed -n 's/.*translate(\([0-9.]*\) .*/\1/p' svg | sort -u | wc -l | xargs)" 2
}

@test "long numbers are rounded and marked, but not in titles" {
	draw 'costs product' 'rect io 46.057794 165.135556' 'at io 0 0'
	same "$(group caption | texts)" "≈46.06 × ≈165.1 · cost ≈7605.8 · fill 100% · 1 item"
	same "$(group labels | texts | xargs)" "io ≈46.06 ≈165.1"
	holds "$(group copies)" "<title>io: 46.057794 × 165.135556 at"
	holds "$(grep 'class="caption"' svg)" "<title>46.057794 × 165.135556 · cost 7605.7794"
}

@test "sizes to cut by stay exact" {
	for size in '1200.1234 800.5' '23.015625 11.4375' '0.000012 0.000034'; do
		draw "rect a $size" 'at a 0 0'
		same "$(group labels | texts | tail -n 2 | xargs)" "$size"
	done
}

@test "a thin copy has its name and size on one line" {
	draw 'box 2440 1220' 'rotate yes' 'rect Cleat 280 40 count=2' 'at Cleat 0 0' 'at Cleat 500 0 turn=90'
	same "$(lettering labels)" "Cleat · 280,^40,^Cleat · 280,40"
	draw 'box 2440 1220' 'rect "Rail 600" 564 40' 'at "Rail 600" 0 0'
	same "$(lettering labels)" "Rail 600 · 564 long,^40"
}

@test "each size stands along the side that it measures" {
	draw 'box 1000 600' 'rotate yes' 'rect Shelf 400 540 count=2' 'at Shelf 0 0' 'at Shelf 403 0 turn=90'
	same "$(lettering labels)" "Shelf,400,^540,Shelf,540,^400"
	draw 'box 100 100' 'poly ell 0,0 90,0 90,30 40,30 40,70 0,70' 'at ell 0 0'
	same "$(lettering labels)" "ell,90,^30,50,^40,40,^70"
}

@test "inches are fractions where those are exact" {
	draw 'unit in' 'box 48.5 24' 'gap 0.125' 'rect a 23.09375 11.1' 'rect b 20 0.984375' 'at a 0 0' 'at b 24 0'
	same "$(lettering labels)" "a,23 3/32,^11.1,b · 20,^63/64"
	holds "$(group caption | texts)" "box 48 1/2 × 24 in"
	holds "$(group caption | texts)" "gap 1/8"
	holds "$(group parts | texts | xargs)" "b 20 × 63/64 in"
}

@test "a copy too small for its name has a key, which the list explains" {
	draw 'box 860 430' 'rect large 400 400' 'rect "shelf pin" 12 12' 'rect dowel 2 2' 'at large 0 0' \
		'at "shelf pin" 500 100' 'at dowel 600 100'
	same "$(grep 'class="key"' svg | texts | xargs)" "B C B C"
	same "$(group parts | texts | xargs)" "Parts B 1 × shelf pin 12 × 12 C 1 × dowel 2 × 2"
	draw 'box 860 430' 'rect B 400 400' 'rect dowel 2 2' 'at B 0 0' 'at dowel 600 100'
	same "$(grep 'class="key"' svg | texts | xargs)" "#2 #2"
}

@test "slivers that lie side by side each have a key" {
	draw 'box 860 430' 'rect strip 3 200 count=5' 'at strip '{400,404,408,412,416}' 0'
	same "$(group labels | texts | xargs)" "A A A A A"
}

@test "grain is marked on material that may not turn" {
	job=('box 100 100' 'rotate yes' 'rect a 40 40 count=2 rotate=180' 'rect b 40 40' 'at a 0 0' 'at a 50 0' 'at b 0 50')
	draw 'unit mm' "${job[@]}"
	same "$(grep 'class="grain"' svg | attribute d | tr -cd h)" hh
	holds "$(group caption)" "grain: not to be turned"
	draw 'unit mm' 'box 100 40' 'rect tall 30 90'
	same "$(grep 'class="grain"' svg | attribute d | tr -cd h)" h
	holds "$(group caption)" "grain: not to be turned"
	draw 'unit px' "${job[@]}"
	same "$(grep -c grain svg)" 0
}

@test "cuts are drawn and numbered, and offcuts have their sizes" {
	lines_of 'box 86 43' 'gap 2' 'rect a 30 43' 'rect b 20 20' 'at a 0 0' 'at b 32 0' | pk-cuts >job
	pk-render-svg job >svg
	same "$(group cuts | attribute d | sed 's/M[0-9.]* [0-9.]*/ /g' | xargs)" "v430 v430 h200"
	same "$(group numbers | texts | xargs)" "1 2 3"
	holds "$(group numbers)" "cut 3, stage 2: take the piece of 20 × 43, and put its bottom edge against the fence at 20"
	same "$(lettering offcuts)" "offcut,32,^43,offcut,20,^21"

	sed 's/b 32 0/b 33 0/' job >moved
	fails 0 "do not leave 'b' at 33,0" pk-render-svg moved
	same "$(grep -c 'class="cuts"\|class="numbers"\|class="offcut' out)" 0
	holds "$(cat out)" "the cuts do not match the layout"
}

@test "the numbers of a column of small parts stand beside it, level with their own cuts" {
	seq 0 9 | awk 'BEGIN { print "box 860 430\nguillotine first=y stages=2\nrect p 8 12 count=10" } { print "at p 0", 12 * $1 }' |
		pk-cuts | pk-render-svg >svg
	cuts=$(group cuts | attribute d | tr M '\n' | sed -n 's/.* \(.*\)h.*/\1/p' | xargs)
	same "$(wc -w <<<"$cuts" | xargs)" 10
	same "$(group numbers | grep '^<rect.*stage 2' | attribute y | awk '{ print $1 + 5.25 }' | xargs)" "$cuts"
	left=$(group numbers | grep '^<rect.*stage 2' | attribute x | sort -n | head -n 1)
	end=$(group cuts | attribute d | tr M '\n' | awk '/h8$/ { print $1 + 8; exit }')
	awk -v left="$left" -v end="$end" 'BEGIN { exit !(end > 0 && left > end) }'
}

@test "copies that no cut parts are marked" {
	draw 'box 86 86' guillotine 'rect a 20 10 count=2' 'rect b 10 20 count=2' 'at a 0 0' 'at b 20 0' \
		'at a 10 20' 'at b 0 10'
	holds "$(group flaws)" 'width="300" height="300" class="unparted"'
	holds "$(group flaws)" 'no cut parts'
}

@test "--fit gives a picture of ordinary size" {
	seq 200 | awk 'BEGIN { print "unit mm\nsheet s 2440 1220" }
		{ print "rect r" $1, 2000, 1000 "\nat r" $1, 0, 0, "on=s:" $1 }' >job
	pk-render-svg job >full
	pk-render-svg --fit job >svg
	holds "$(grep '^<svg' full | attribute width)" mm
	same "$(grep '^<svg' svg | attribute width)" 2400
	cmp <(grep -v '^<svg' full) <(grep -v '^<svg' svg)
}

@test "a job with a unit lists its placed parts, unless they are too many" {
	draw 'unit mm' 'sheet ply 2440 1220' 'rect pin 8 3 count=4' 'rect left 5 5' 'rect "a&b" 900 70' \
		'at "a&b" 0 50 on=ply:1' 'at pin 0 0 on=ply:1' 'at pin 0 0 on=ply:2' 'at pin 0 0 on=ply:3'
	same "$(group parts | texts | xargs)" "Parts A 3 × pin 8 × 3 mm 1 × a&amp;b 900 × 70 mm"
	same "$(group parts | attribute fill | head -n 1)" "$(grep '<title>pin: .* at' svg | attribute fill | uniq)"
	for count in 120 121; do
		seq "$count" | awk 'BEGIN { print "unit mm" } { print "rect r" $1, 9, 9 }
			{ print "at r" $1, $1 % 11 * 9, int($1 / 11) * 9 }' |
			pk-render-svg >svg
		same "$(group parts | grep -c '^<rect')" "$((count > 120 ? 0 : count))"
	done
	draw 'rect a 1 1' 'at a 0 0'
	same "$(group parts)" ""
}

@test "a page of no use at true scale is drawn without it" {
	lines_of 'unit m' 'box 1000000 1000000' 'rect a 1 1' >job
	fails 0 "too large to draw at true scale" pk-render-svg job
	same "$(grep '^<svg' out | attribute width | tr -d 0-9)" ""
}

@test "the picture is the same at every scale" {
	shapes() { group copies | sed 's/><title>.*//'; }
	draw 'box 4 3' 'poly a 0,0 2,0 2,1 1,1 1,2 0,2' 'at a 1 1'
	expected=$(shapes)
	for u in 0.00000X X00000000; do
		draw "box ${u/X/4} ${u/X/3}" \
			"poly a 0,0 ${u/X/2},0 ${u/X/2},${u/X/1} ${u/X/1},${u/X/1} ${u/X/1},${u/X/2} 0,${u/X/2}" \
			"at a ${u/X/1} ${u/X/1}"
		same "$(shapes)" "$expected"
	done
}

@test "a thin strip is stretched and says so, unless it has a unit" {
	draw 'strip 1' 'rect a 1 1000' 'at a 0 0'
	holds "$(group caption)" "widths stretched ×50"
	draw 'unit mm' 'strip 1' 'rect a 1 1000' 'at a 0 0'
	same "$(true_width container) $(grep -c stretched svg)" "1.00mm 0"
}

@test "items with copies left are drawn once, with their number" {
	draw 'strip 10' 'rect a 5 4 count=4' 'rect b 1 1' 'rect c 20 1' 'at a 0 0' 'at b 6 0'
	same "$(sed -n 's/.*<title>\(.*\), not placed.*/\1/p' svg)" "$(lines_of 'a ×3: 5 × 4' 'c: 20 × 1')"
}

@test "keepouts are hatched, within the container" {
	draw 'box 86 43' 'keepout 80 0 1000 10' 'rect a 1 1'
	holds "$(grep 'class="keepout"' svg)" 'width="60" height="100" class="keepout" fill="url(#hatch)"'
}

@test "overlaps, narrow gaps and strays are red" {
	draw 'box 86 86' 'rect a 10 10 count=2' 'at a 0 0' 'at a 10 0'
	same "$(grep -c 'class="flaws"' svg)" 0
	draw 'box 86 86' 'gap 2' 'rect a 10 10 count=2' 'at a 0 0' 'at a 7 6'
	holds "$(group flaws)" 'width="30" height="40" class="overlap"'
	holds "$(grep 'class="flaws"' svg)" 'fill="#d62728"'
	draw 'box 86 86' 'gap 2' 'rect a 10 10 count=2' 'at a 0 0' 'at a 10.5 0'
	holds "$(group flaws)" 'width="5" height="100" class="overlap"'
	draw 'box 86 86' 'rect a 10 10' 'at a 1000000000000 0'
	holds "$(group flaws)" outside
	[ "$(grep 'class="container"' svg | attribute width | cut -d . -f 1)" -gt 200 ]
}

@test "no-fit polygons are regions, positions are dots, and the item is shown at the first" {
	draw 'box 10 10' 'rect a 4 4' 'rect b 2 2' 'at a 0 0' 'nfp b a -2 -2 6 6' 'pos b 4 0' 'pos b 0 4'
	same "$(group nfp | grep -c '^<rect') $(group positions | grep -c '^<circle')" "1 2"
	holds "$(grep 'class="ghost"' svg)" "b: 2 × 2 at (4, 0)"
}

@test "a schedule has a time axis, windows and lateness" {
	draw 'costs sum' 'curve c 4:0 9:0 left=1 right=1' 'rect a 3 1 xcost=c' 'rect b 3 1 xcost=c' \
		'rect c 3 1 xcost=c' 'mode c 2 2 xcost=c' 'at a 11 0' 'at b 3 1' 'at c 6 0 mode=2'
	holds "$(group axes | texts | xargs)" "time"
	same "$(group labels | texts | xargs)" "a 2 late b 1 early c mode 2"
	holds "$(group copies)" "a: 3 × 1 at (11, 0), ready at 4, due at 12, 2 late"
	same "$(group windows | grep -c 'class="late"')" 2
}

@test "a job is measured against the nearest of its windows" {
	draw 'costs max' 'curve c 0:0 2:0 5:3 8:0 9:0 right=1' 'rect a 1 1 xcost=c' 'at a 7 0'
	holds "$(group copies)" "ready at 8, due at 10, 1 early"
}

@test "a floorplan is not a schedule" {
	draw 'costs sum' 'curve c 0:0 9:0 right=1' 'rect a 3 1 xcost=c ycost=c' 'at a 0 0'
	same "$(grep -c 'time\|class="windows"' svg)" 0
}

@test "sheets that are cut alike are drawn once" {
	draw 'sheet ply 10 10' 'sheet oak 10 10' 'keepout 9 9 1 1 on=ply:6' 'rect a 5 5 count=7' \
		'rect b 1 5 count=6' 'at a 0 0 on=ply:1' 'at b 5 0 on=ply:1' 'at b 5 0 on=ply:2' \
		'at a 0 0 on=ply:2' 'at a 0 0 on=ply:3' 'at a 0 0 on=ply:4' 'at b 5 0 on=ply:4' \
		'at a 0 0 on=ply:5' 'at b 6 0 on=ply:5' 'at a 0 0 on=ply:6' 'at b 5 0 on=ply:6' \
		'at a 0 0 on=oak:1' 'at b 5 0 on=oak:1'
	same "$(grep bold svg | texts)" "$(lines_of 'ply:1–2, 4 (×3)' ply:3 ply:5 ply:6 oak:1)"
	same "$(texts <svg | sed -n 's/^10 × 10 · fill //p' | xargs)" "30% 25% 30% 30% 30%"
	same "$(grep -c 'class="keepout"' svg)" 1
}

@test "a sheet with a flaw is drawn on its own" {
	draw 'sheet ply 10 10' 'rect a 5 5 count=4' 'at a 0 0 on=ply:1' 'at a 1 1 on=ply:1' \
		'at a 0 0 on=ply:2' 'at a 1 1 on=ply:2'
	same "$(grep bold svg | texts | xargs)" "ply:1 ply:2"
	same "$(grep -c 'class="overlap"' svg)" 2
}

@test "a name stays text, and a long one is shortened" {
	draw "name \"<b>&$(printf '\001')\"" 'box 100 100' "rect start$(printf '%0900d' 0)end 20 20" \
		"at start$(printf '%0900d' 0)end 0 0"
	same "$(group caption | texts | head -n 1)" "&lt;b&gt;&amp;�"
	[[ $(group labels | texts | head -n 1) =~ ^start0{1,30}…0{1,30}end$ ]]
}

@test "very many copies take few elements, and none is lost" {
	pk-gen perfect -c 30000 --solution | pk-render-svg >svg
	[ "$(grep -c '^<' svg)" -lt 200 ]
	same "$(group copies | attribute d | tr -cd M | wc -c | xargs)" 30000
}

@test "bad input leaves a whole document of what came before" {
	lines_of 'pk 1' 'rect a 1 1' end 'pk 1' 'rect a 1 1' >job
	fails 2 "job:" pk-render-svg job
	same "$(grep -c 'class="record"' out) $(tail -n 1 out)" "1 </svg>"
	[ -w /dev/full ] || skip "no /dev/full"
	fails 2 "cannot write" sh -c 'pk-gen | pk-render-svg >/dev/full'
}
