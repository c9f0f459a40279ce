#!/usr/bin/env bats
# The atlas formats of pk-export, the pages that its script composes, and Bookshelf placements.
load helpers

one_page() {
	lines_of 'unit px' 'box 16 8' 'rotate yes' 'rect ui/a.png 4 3' 'rect b.png 2 5' \
		'at b.png 6 1 turn=270' 'at ui/a.png 0 0 turn=180'
}

two_pages() {
	lines_of 'sheet s 64 64 sides=pow2' 'rect a 60 60' 'rect b 16 5 count=2' \
		'at a 0 0 on=s:1' 'at b 0 0 on=s:2' 'at b 16 0 on=s:2'
}

# refuses FORMAT MESSAGE LINE...
refuses() {
	lines_of "${@:3}" >job
	fails 2 "$2" pk-export --format "$1" job
	same "$(cat out)" ''
}

needs_jq() {
	command -v jq >/dev/null || skip "needs jq"
}

needs_magick() {
	find_magick || skip "needs ImageMagick"
}

# pixels OPERATION...: the 8-bit RGBA of the image on standard input, in hexadecimal.
pixels() {
	"$MAGICK" - "$@" -depth 8 rgba:- | od -An -v -tx1
}

# noise WxH SEED: a PNG image whose pixels differ in all four channels.
noise() {
	"$MAGICK" -seed "$2" -size "$1" xc:none -channel RGBA +noise Random png32:-
}

# lies_on PAGE FILE X Y W H DEGREES: turning that part of the page clockwise gives back the file.
lies_on() {
	local expected
	expected=$(pixels <"$2")
	[ -n "$expected" ]
	same "$(pixels -crop "$5x$6+$3+$4" +repage -rotate "$7" <"$1")" "$expected"
}

@test "texturepacker: frames by name, from the top left, with upright sides" {
	needs_jq
	watch_leaks
	one_page | pk-export --format texturepacker --image 'p "1".png' >out
	same "$(jq -c '.frames["b.png"]' out)" \
		'{"frame":{"x":6,"y":1,"w":2,"h":5},"rotated":true,"trimmed":false,"spriteSourceSize":{"x":0,"y":0,"w":2,"h":5},"sourceSize":{"w":2,"h":5}}'
	same "$(jq -c '.frames["ui/a.png"] | [.frame.x, .frame.y, .rotated]' out)" '[0,0,false]'
	same "$(jq -c '.meta | [.image, .size, .scale]' out)" '["p \"1\".png",{"w":16,"h":8},"1"]'
}

@test "texturepacker: several pages are a list, and every copy has a name of its own" {
	needs_jq
	two_pages | pk-export --format texturepacker --image v1.0/page >out
	same "$(jq -c '.textures[] | [.image, .size.w, .size.h, [.frames[].filename]]' out)" \
		"$(lines_of '["v1.0/page-1",64,64,["a"]]' '["v1.0/page-2",32,8,["b","b-2"]]')"
	lines_of 'rect a 1 1 count=3' 'rect a-2 2 1' | pk-place | pk-export --format texturepacker >out
	same "$(jq -c '.frames | map_values(.frame.w)' out)" '{"a":1,"a-3":1,"a-4":1,"a-2":2}'
}

@test "libgdx: pages, regions and indices" {
	watch_leaks
	same "$(one_page | pk-export --format libgdx | sed 6,12d)" "$(lines_of atlas.png 'size: 16, 8' \
		'format: RGBA8888' 'filter: Linear, Linear' 'repeat: none' b.png '  rotate: true' \
		'  xy: 6, 1' '  size: 2, 5' '  orig: 2, 5' '  offset: 0, 0' '  index: -1')"
	same "$(two_pages | pk-export --format libgdx | grep -E '^[a-z0-9.-]*$|index' | tr '\n' '|')" \
		'atlas-1.png|a|  index: -1||atlas-2.png|b|  index: 1|b|  index: 2|'
}

@test "css: a class for each sprite, and names stay names" {
	watch_leaks
	lines_of 'rect "ui/o k{}.png" 4 3' 'rect ui-o-k-.gif 1 1' 'at "ui/o k{}.png" 2 0' 'at ui-o-k-.gif 0 7' >job
	fails 0 "'ui-o-k-.gif' has the class sprite-ui-o-k--2" pk-export --format css --image 'a") #.png' job
	same "$(sed -n 2,9p out)" "$(lines_of '.sprite-ui-o-k- {' '  display: inline-block;' \
		'  width: 4px;' '  height: 3px;' '  background-image: url("a%22%29%20%23.png");' \
		'  background-position: -2px 0px;' '  background-repeat: no-repeat;' '}')"
	holds "$(sed 1,9d out)" 'background-position: 0px -7px;'
}

@test "only the last page is cut to powers of two, with its margin, within its sheet" {
	sizes() { pk-export --format libgdx | sed -n 's/^size: //p' | xargs; }
	same "$(two_pages | sizes)" '64, 64 32, 8'
	same "$(two_pages | sed 's/ sides=pow2//' | sizes)" '64, 64 64, 64'
	same "$(lines_of 'rect a 15 6' | pk-place --sheet 64x64 --pow2 --margin 1 | sizes)" '32, 8'
	same "$(lines_of 'rect a 70 3' | pk-place --sheet 100x100 --pow2 | sizes)" '100, 4'
	same "$(lines_of 'sheet s 64 64 sides=pow2' 'rotate yes' 'rect a 3 9' 'at a 0 0 turn=90 on=s:1' | sizes)" '16, 4'
}

@test "a layout that the format cannot express is refused, with the reason" {
	local format
	watch_leaks
	for format in texturepacker libgdx css magick; do
		refuses $format "job:1: 'l' is a block" 'block l 0,0,2,1 0,0,1,2' 'at l 0 0'
		refuses $format "job:1: 'a' has 1.5 for a side" 'rect a 2 1.5' 'at a 0 0'
	done
	refuses libgdx "job:2: 'a' has 0.5 for a side or a position" 'rect a 2 1' 'at a 0.5 0'
	refuses libgdx "'atlas.png' has 4.5" 'box 4.5 4' 'rect a 2 1' 'at a 0 0'
	refuses libgdx 'the record is in mm' 'unit mm' 'rect a 2 1' 'at a 0 0'
	refuses libgdx 'no copy is placed' 'rect a 2 1'
	refuses libgdx 'lies below 0' 'costs sum' 'curve c -5:0 0:0' 'rect a 2 1 xcost=c' 'at a -1 0'
	refuses css "job:3: 'a' is turned" 'rotate yes' 'rect a 2 1' 'at a 0 0 turn=90'
	fails 2 'is turned' pk-export --format magick --for css job
	fails 2 'not the name of a file' pk-export --format magick --image '' job
	fails 2 'cannot be a name in a libGDX atlas' pk-export --format libgdx --image c:a.png job
	for name in a:b '" a"' '"a "' '"a\nb"'; do
		refuses libgdx 'cannot be a name in a libGDX atlas' "rect $name 1 1" "at $name 0 0"
	done
	one_page >job
	fails 2 'holds one record' pk-export --format texturepacker job job
}

@test "an atlas that lacks a sprite is written, and the sprite is named" {
	{ one_page && echo 'rect lost.png 99 99'; } >job
	fails 1 lost.png pk-export --format libgdx job
	same "$(cat out)" "$(one_page | pk-export --format libgdx)"
}

@test "a composed page holds each sprite's pixels, turned as its description says" {
	needs_magick
	mkdir ui
	noise 4x3 1 >ui/a.png
	noise 2x5 2 >b.png
	one_page >job
	fails 0 'need --for libgdx' pk-export --format magick job
	sh <out
	lies_on atlas.png ui/a.png 0 0 4 3 0
	lies_on atlas.png b.png 6 1 5 2 -90
	same "$(pixels -crop 16x5+0+3 <atlas.png | tr -d ' 0\n')" ''
	same "$(pk-import atlas.png | grep ^rect)" 'rect atlas.png 16 8'
	pk-export --format magick --for libgdx job | sh
	lies_on atlas.png b.png 6 1 5 2 90
}

@test "names of files stay names, to the shell and to ImageMagick, on every page" {
	needs_magick
	# shellcheck disable=SC2016
	local names=(-negate @list xc:red 'a[0].png' 'p%d.png' '*' "it's \"so\"\\" '$(touch x)`touch x`'
		$'two\nlines\n' '~' '|true' 'é 日') i x y page
	mkdir in 'scratch [1]'
	cd in
	for i in "${!names[@]}"; do
		noise 3x2 "$i" >"${names[i]}"
	done
	pk-import -- "${names[@]}" | pk-place --sheet 9x4 >../job
	pk-export --format magick --image "-msl:%d's [0].png" ../job | TMPDIR='../scratch [1]' sh
	i=0
	while read -r x y page; do
		lies_on "-msl:%d's [0]-$page.png" "${names[i++]}" "$x" "$y" 3 2 0
	done < <(sed -n 's/^at .* \([0-9]*\) \([0-9]*\) on=s:/\1 \2 /p' ../job)
	same "$i" 12
	[ ! -e x ]
	rmdir '../scratch [1]'
}

@test "a page of more sprites than one run draws keeps them all, grey or not" {
	needs_magick
	"$MAGICK" -size 1x1 xc:gray50 -depth 8 grey.png
	"$MAGICK" -size 1x1 xc:red red.jpg
	lines_of 'rect grey.png 1 1 count=259' 'rect red.jpg 1 1' | pk-place -W 20 >job
	pk-export --format magick job >script
	same "$(grep -c '^draw [\]' script)" 2
	sh script
	same "$(pixels <atlas.png | xargs -n 4 | uniq -c | xargs)" \
		"259 $(pixels <grey.png | xargs) 1 $(pixels <red.jpg | xargs)"
}

@test "the first frame of an animation fills its canvas, and the offset of a crop is ignored" {
	needs_magick
	"$MAGICK" -size 1x1 xc:red -repage 2x1+1+0 xc:blue frames.gif
	"$MAGICK" -size 9x9 xc:lime -crop 1x1+4+4 crop.png
	pk-import frames.gif crop.png | pk-place -W 3 | pk-export --format magick | sh
	same "$(pixels -background black -alpha background <atlas.png | xargs)" '00 00 00 00 ff 00 00 ff 00 ff 00 ff'
}

@test "the script names a file that is gone, unreadable or resized, and writes no page" {
	needs_magick
	mkdir ui
	noise 4x3 1 >ui/a.png
	one_page | pk-export -q --format magick >script
	fails 2 'b.png: no such file' sh script
	echo text >b.png
	fails 2 'b.png: not read as an image of 2x5 pixels' sh script
	noise 2x6 1 >b.png
	fails 2 'b.png: not read as an image of 2x5 pixels' sh script
	fails 2 'ImageMagick is not found' env MAGICK=no-such-command sh script
	[ ! -e atlas.png ]
}

@test "no page overwrites a sprite under any name, and none is written unless all can be" {
	needs_magick
	noise 2x2 1 >a.png
	noise 2x2 2 | tee original >p-1.png
	lines_of 'sheet s 2 2' 'rect a.png 2 2' 'rect p-1.png 2 2' 'at a.png 0 0 on=s:1' 'at p-1.png 0 0 on=s:2' >job
	for image in p.png .//p.png "$PWD/p.png"; do
		pk-export --format magick --image "$image" job >script
		fails 2 'p-1.png: a page would overwrite it' sh script
		cmp p-1.png original
	done
	rm p-1.png
	pk-export --format magick job | fails 2 'p-1.png: no such file' sh
	[ ! -e atlas-1.png ]
}

@test "examples/atlas makes a page and its description, and then only what has changed" {
	needs_magick
	needs_jq
	cp -R "$ROOT/examples/atlas/sprites" 'my art'
	build() { MAKEFLAGS='' make --no-print-directory -f "$ROOT/examples/atlas/Makefile" IMAGES='my art' LIMIT='-n 100'; }
	frame() { jq -r '.frames["coin.png"].frame | "\(.x) \(.y) \(.w) \(.h)"' results/atlas.json; }
	build
	read -r x y w h < <(frame)
	lies_on results/atlas.png 'my art/coin.png' "$x" "$y" "$w" "$h" 0
	same "$(build | grep -c pk-)" 0
	touch -t 200001010000 results/*
	noise 12x12 1 >'my art/coin.png'
	same "$(build | grep -o '^pk-[a-z]*')" pk-export
	lies_on results/atlas.png 'my art/coin.png' "$x" "$y" "$w" "$h" 0
}

@test "examples/atlas takes the chosen files of a mixed folder" {
	mkdir -p art/ui
	cp "$ROOT"/examples/atlas/sprites/coin.png art/ui
	echo hello >art/README
	list() { MAKEFLAGS='' make -s -f "$ROOT/examples/atlas/Makefile" IMAGES=art results/job.pk "$@"; }
	fails 2 README list
	same "$(ls results)" ''
	list FILES='*/*.png'
	same "$(grep ^rect results/job.pk)" 'rect ui/coin.png 12 12'
}

@test "pl: corners, orientations, fixed copies and the sides of soft blocks" {
	watch_leaks
	lines_of 'costs product' 'rotate yes' 'rect alu 2 2' 'mode alu 1 4.5' 'rect rom 1 2 count=8 mirror=yes' \
		'at rom 0 0 fixed=yes' 'at rom 2 0 turn=90' 'at rom 4 0 turn=180' 'at rom 6 0 turn=270' \
		'at rom 0 2 mirror=yes' 'at rom 2 2 turn=90 mirror=yes' 'at rom 4 2 turn=180 mirror=yes' \
		'at rom 6 2 turn=270 mirror=yes' 'at alu 0.5 4 mode=2 turn=90' >job
	same "$(pk-export --format pl job)" "$(lines_of 'UCLA pl 1.0' '' 'alu 0.5 4 DIMS = (1, 4.5) : W' \
		'rom 0 0 : N /FIXED' 'rom-2 2 0 : W' 'rom-3 4 0 : S' 'rom-4 6 0 : E' 'rom-5 0 2 : FN' \
		'rom-6 2 2 : FE' 'rom-7 4 2 : FS' 'rom-8 6 2 : FW')"
	refuses pl 'cannot be a name in a .pl file' 'rect "a b" 1 1' 'at "a b" 0 0'
	refuses pl 'cannot be a name in a .pl file' 'rect "#a" 1 1' 'at "#a" 0 0'
	refuses pl 'takes 2 sheets' "$(two_pages)"
}
