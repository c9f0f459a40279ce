#!/usr/bin/env bats
# The pk format, through the tool that changes nothing.

load helpers

echo_of() {
	lines_of "$@" | pk-check --partial
}

# refused LINE_NUMBER MESSAGE LINE...
refused() {
	lines_of "${@:3}" >job.pk
	fails 2 "$2" pk-check --partial job.pk && holds "$(cat err)" "pk-check: job.pk:$1: "
}

@test "records of every release are written back byte for byte" {
	for file in "$BATS_TEST_DIRNAME"/released/*.pk; do
		pk-check --partial "$file" | cmp - "$file"
	done
}

@test "letter case, blanks, comments and the order of lines change nothing" {
	same "$(echo_of '# a job' $' RECT\ta  +2.50 .5 Count=2 ROTATE=Yes # two' '' 'Strip 10.' 'GAP 0.1000000')" \
		"$(lines_of 'pk 1' 'strip 10' 'gap 0.1' 'rect a 2.5 0.5 count=2 rotate=yes' end)"
}

@test "encodings, marks and line ends change nothing" {
	lines_of 'pk 1' 'strip 10' 'rect tür€ 2 3' end >plain.pk
	sed 's/$/\r/' plain.pk | pk-check --partial | cmp - plain.pk
	tr '\n' '\r' <plain.pk >old-mac.pk
	pk-check --partial old-mac.pk | cmp - plain.pk
	{ printf '\357\273\277' && cat plain.pk; } >marked.pk
	cat marked.pk marked.pk | pk-check --partial | cmp - <(cat plain.pk plain.pk)
	printf 'strip\302\24010\nrect t\374r\200 2 3\032' >mixed.pk
	pk-check --partial mixed.pk 2>err | cmp - plain.pk
	holds "$(cat err)" "mixed.pk:2: this is not UTF-8; read as Windows-1252"
	for encoding in UTF-16 UTF-16LE UTF-16BE; do
		iconv -f UTF-8 -t "$encoding" plain.pk | pk-check --partial | cmp - plain.pk
	done
}

@test "UTF-16 is read across the ends of its buffers" {
	{ lines_of 'pk 1' free && seq -f 'rect 😀%g 1 1' 9000 && echo end; } >many.pk
	sed 's/$/\r/' many.pk | iconv -f UTF-8 -t UTF-16 | pk-check --partial | cmp - many.pk
	# With one of the two comments, a buffer ends between the halves of a surrogate pair.
	for start in '#' '##'; do
		{ echo "$start$(seq 20000 | sed 's/.*/😀/' | tr -d '\n')" && cat many.pk; } |
			iconv -f UTF-8 -t UTF-16 >wide.pk
		pk-check --partial wide.pk | cmp - many.pk
	done
}

@test "a malformed line is refused with its file and line" {
	refused 2 "unknown keyword 'circle'" 'strip 5' 'circle a 3'
	refused 1 "unknown key 'colour'" 'rect a 1 1 colour=red'
	refused 1 'count= is given twice' 'rect a 1 1 count=1 count=2'
	refused 2 'too few fields' free 'rect a 1'
	refused 2 'too many fields' free 'rect a b 1 1'
	refused 1 "'1e3' is not a number" 'rect a 1e3 1'
	refused 1 'decimal comma' 'rect a 2,5 1'
	refused 1 'decimal comma' 'poly a 0,0 2,5,0 2,5,1 0,1'
	refused 1 'is not above 0' 'rect a 0 1'
	refused 1 'is negative' 'gap -1'
	refused 1 'is not one of: no 180 yes' 'rotate 90'
	refused 1 'a quote is not closed' 'rect "a 1 1'
	refused 1 'a name is empty' 'rect "" 1 1'
	refused 1 'not a bare word' 'sheet "a b" 1 1'
}

@test "lines that contradict each other are refused" {
	refused 2 'a second goal' 'strip 5' 'box 1 1'
	refused 2 'a second goal' 'strip 5' 'strip 5'
	refused 2 'is given twice' 'gap 1' 'gap 1'
	refused 2 "'a' is declared twice" 'rect a 1 1' 'rect a 1 1'
	refused 1 "unknown item 'a'" 'at a 0 0' 'rect a 1 1'
	refused 2 "unknown sheet 's'" 'rect a 1 1' 'at a 0 0 on=s:1'
	refused 2 "unknown curve 'c'" 'costs sum' 'rect a 1 1 xcost=c'
	refused 1 'takes no margin' 'costs sum' 'margin 1'
	refused 2 'need the goal' 'strip 4' 'rect a 1 1' 'mode a 2 2 cost=1'
	refused 3 'has no mode 2' 'costs sum' 'rect a 1 1' 'at a 0 0 mode=2'
	refused 3 'the same rank' 'rect a 1 1 count=2' 'seq a 1 1' 'seq a 1 2'
	refused 1 'decrease' 'curve c 2:0 1:0'
}

@test "a polygon must be rectilinear and simple" {
	refused 1 'neither level nor upright' 'poly a 0,0 2,0 2,2 1,3 0,2'
	refused 1 'crosses or touches' 'poly a 0,0 2,0 2,2 3,2 3,1 0,1'
	refused 1 'crosses or touches' 'poly a 0,0 1,0 1,2 2,2 2,1 0,1'
	refused 1 'crosses or touches' 'poly a 0,0 3,0 2,0 2,1 0,1'
	refused 1 'fewer than 4' 'poly a 0,0 1,0'
	echo_of 'poly a 0,0 1,0 2,0 2,2 0,2 0,0'
}

@test "each limit is named" {
	refused 1 'limit on sizes' 'rect a 1000000000.000001 1'
	refused 1 'limit on sizes' 'block a 0,0,1,1 1000000000,0,1,1'
	refused 2 'limit on coordinates' 'rect a 1 1' 'at a -1000000000001 0'
	refused 1 'limit' "rect a $(printf '9%.0s' {1..60}) 1"
	refused 1 '6 decimal places' 'rect a 1.0000001 1'
	refused 1 'limit of 10000000' 'rect a 1 1 count=10000001'
	refused 2 'limit of 10000000 copies' 'rect a 1 1 count=10000000' 'rect b 1 1'
	refused 1 'limit of 1000 bytes' "rect $(printf 'a%.0s' {0..1000}) 1 1"
	refused 1 'limit of 10000 rectangles' "block a $(seq -f '%g,0,1,1' 0 10000 | tr '\n' ' ')"
	fails 2 'stdin:1: the line is past the limit of 1 MiB' pk-check < <(yes | tr -d '\n')
	lines_of 'strip 1000000000' 'rect a 1000000000 1000000000 count=1001' >tall.pk
	fails 2 'limit on coordinates' pk-place tall.pk
}

@test "the largest numbers neither drift nor overflow" {
	lines_of 'strip 1000000000' 'rect a 999999999.999999 1000000000 count=1000' | pk-place >tall.pk
	same "$(result value <tall.pk)" 1000000000000
	lines_of 'rect a 999999999.999999 999999999.999999' | pk-place >wide.pk
	same "$(result value <wide.pk)" 999999999999998000.000000000001
	pk-check wide.pk | cmp - wide.pk
}

@test "a stream that is cut off, empty or run together is refused" {
	refused 2 'cut off' 'pk 1' 'rect a 1 1'
	refused 3 'has no' 'pk 1' 'rect a 1 1' 'pk 1' end
	refused 3 'follows' 'pk 1' end 'rect a 1 1'
	refused 1 'holds no record' '# nothing'
	refused 1 'only' 'pk 2' end
	fails 2 'holds no record' pk-check </dev/null
}

@test "other formats are pointed to pk-import" {
	refused 1 pk-import 'name,width,height' 'a,1,2'
	refused 1 pk-import $'name\twidth\theight'
	refused 1 pk-import '"Part";"Length"'
	refused 1 pk-import 'sep=;'
	printf 'PK\3\4\24\0' >book.xlsx
	fails 2 'save it as CSV' pk-check book.xlsx
}

@test "decimals, sorts and regions agree with their definitions" {
	unit basics
}
