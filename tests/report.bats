#!/usr/bin/env bats
# The page of pk-export --format html. tests/print.bats prints it.

load helpers

job() {
	lines_of 'pk 1' 'name Oak' 'unit mm' 'sheet oak 2000 1000 cost=80.5' 'sheet rest 500 500 count=1 cost=0' \
		'gap 4' 'rect Door 1200 1000 count=3' 'note Door "band all round"' 'note Door hinges' \
		'rect Lid 500 400 rotate=yes' 'rect Top 3000 600' 'at Door 0 0 on=oak:1' 'at Door 0 0 on=oak:2' \
		'at Door 0 0 on=oak:3' 'at Lid 0 0 turn=90 on=rest:1' end \
		'pk 1' 'name MDF' 'unit in' 'sheet s 96 48 cost=20' 'rect Back 48.09375 48' 'at Back 0 0 on=s:1' end
}

# Writes ./page. Top is too large, so both tools give a negative answer.
report() {
	job >job.pk
	fails 1 "'Top'" pk-cuts job.pk
	mv out cut.pk
	fails 1 "'Top'" pk-export --format html "$@" cut.pk
	mv out page
}

# text_of PATTERN: the lines of the page that match, with a blank for each run of tags.
text_of() {
	grep "$1" page | sed 's/<[^>]*>/ /g; s/&#160;/ /g; s/  */ /g; s/^ //; s/ $//'
}

@test "the page is a summary, a section for each distinct sheet, and labels" {
	report
	same "$(sed -n 's/^<section class="\([a-z]*\).*/\1/p' page | xargs)" "summary sheet sheet sheet stickers"
	same "$(text_of '^<h2>.* · \|class="times"')" "$(lines_of 'Oak · sheets oak:1–3' 'Cut 3 sheets' \
		'Oak · sheet rest:1' 'Cut 1 sheet' 'MDF · sheet s:1' 'Cut 1 sheet')"
	same "$(grep -c '^<figure><svg' page)" 3
}

@test "the summary has what is not placed, then what to buy, then the offcuts" {
	report
	same "$(text_of '^<tr\|^<li>.*from <\|^<li>.*<small')" "$(lines_of \
		'1 of 1 Top 3000 × 600 mm Oak it is too large' \
		'Oak oak, 2000 × 1000 mm 3 60% 80.50 241.50' 'Oak rest, 500 × 500 mm 1 80% 0.00 0.00' \
		'MDF s, 96 × 48 in 1 50.1% 20.00 20.00' 'Total 5 57.4% 261.50' \
		'3 of 796 × 1000 mm from oak:1–3' '96 × 500 mm from rest:1' '47 29/32 × 48 in from s:1')"
}

@test "a sheet lists its parts to tick off, and its cuts" {
	report
	same "$(text_of '^<li><b>')" "$(lines_of 'A Door 1200 × 1000 ↔ 1 band all round hinges' \
		'1 sheet 2000 × 1000 1200 left A, offcut' 'B Lid 500 × 400 1' '1 sheet 500 × 500 400 left B, offcut' \
		'A Back 48 3/32 × 48 ↔ 1' '1 sheet 96 × 48 48 3/32 left A, offcut')"
	same "$(grep -c 'type="checkbox"' page)" 3
}

@test "a sheet says along which side its grain runs, and the summary warns if that is the short one" {
	report
	same "$(text_of '^<p>.*yield' | grep -o 'grain along the [0-9]*')" "$(lines_of 'grain along the '{2000,96})"
	same "$(grep -c 'class="warning"' page)" 0
	job=('name Oak' 'unit in' 'sheet s 48 96' 'rect a 30 20' 'at a 0 0 on=s:1')
	lines_of "${job[@]}" | pk-export --format html >page
	holds "$(text_of 'class="warning"')" 'the short side of s, the 48 . If it runs along the long side, give the sheet as 96 × 48 in'
	lines_of 'rotate yes' "${job[@]}" | pk-export --format html >page
	same "$(grep -c 'class="warning"\|grain along' page)" 0
}

@test "each placed copy has a label" {
	report
	same "$(grep -c 'class="label"' page)" 5
	same "$(text_of 'class="label"' | sed -n 3,4p)" "$(lines_of \
		'A Door 1200 × 1000 mm ↔ grain along the 1200 Oak Sheet oak:3 · 3 of 3 band all round hinges' \
		'B Lid 500 × 400 mm Oak Sheet rest:1 · 1 of 1')"
}

@test "the paper is A4 or Letter, turned as the first sheet is" {
	report
	grep -q '@page{size:A4 landscape' page
	report --paper letter
	grep -q '@page{size:letter landscape' page
	lines_of 'strip 10' 'rect a 10 30' 'at a 0 0' | pk-export --format html >page
	grep -q '@page{size:A4 portrait' page
	fails 2 "a4|letter" pk-export --format html --paper a3 job.pk
}

@test "a layout without cuts, or a job without a layout, says so" {
	lines_of 'box 9 9' 'rect a 1 1' 'at a 0 0' | pk-export --format html >page
	grep -q 'Cuts and offcuts are not listed for 1 sheet' page
	lines_of 'sheet s 9 9' 'rect a 1 1 count=2' >job.pk
	fails 1 'not placed' pk-export --format html job.pk
	same "$(grep -c '<section' out) $(grep -c 'Not placed: 2 parts' out)" '1 1'
	echo 'costs sum' >job.pk
	fails 2 'use pk-render-svg' pk-export --format html job.pk
}

@test "the page is well formed and self-contained, and a user's text stays text" {
	text='</title></style><script src=x>&amp;'
	lines_of "name \"$text\"" 'sheet <i>&x 90 90' "rect \"$text\" 80 40 count=2" "note \"$text\" \"$text\"" \
		"at \"$text\" 0 0 on=<i>&x:1" >job.pk
	fails 1 'not placed' pk-cuts job.pk
	mv out cut.pk
	fails 1 'not placed' pk-export --format html cut.pk
	same "$(grep -c '<script\|<i>\|<link\|<img\|href=\|@import' out)" 0
	command -v xmllint >/dev/null || skip "xmllint is missing"
	same "$(xmllint --xpath 'string(//li[@class="label"]/h3)' out)" "$text"
	same "$(xmllint --xpath 'string(//li[@class="label"]/span)' out)" "$text"
}

@test "long lists are set denser, and very long ones follow on pages that name the sheet" {
	for case in '10 below' '40 below dense' '90 after'; do
		seq "${case%% *}" | awk 'BEGIN { print "sheet s 180 90" } { print "rect r" $1, 2, 90; print "at r" $1, 2 * $1 - 2, 0, "on=s:1" }' |
			pk-cuts | pk-export --format html >page
		grep -q "class=\"sheet ${case#* }\"" page
	done
	same "$(text_of 'class="continued"')" 'Material 1 · sheet s:1, continued'
}

@test "an offcut with a keepout is flagged, and an optional part is not listed as missing" {
	lines_of 'box 9 9' 'keepout 8 8 1 1' 'rect a 4 9' 'rect b 9 9 profit=1' 'at a 0 0' | pk-cuts |
		pk-export --format html >page
	same "$(text_of '^<tr><td class="count\|<small')" '5 × 9 (hatched in part)'
}
