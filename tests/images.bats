#!/usr/bin/env bats
# Image files into pk-import.
load helpers

# Each is 5 x 3, and together they have every kind of header.
SAMPLES=$ROOT/tests/fuzz/seeds/image

items() {
	pk-import "$@" | sed -n 's/^rect //p'
}

@test "images of every kind make one record in px, named by their paths" {
	watch_leaks
	cp -R "$SAMPLES" in
	pk-import in/* --gap 2 -W 64 >out
	same "$(grep -v '^rect' out)" "$(lines_of 'pk 1' 'unit px' 'strip 64' 'gap 2' end)"
	same "$(grep '^rect' out)" "$(printf 'rect %s 5 3\n' in/*)"
}

@test "sides past one byte are read" {
	find_magick || skip "needs ImageMagick"
	local files=(a.png a.jpg a.gif a.webp a.bmp) file
	for file in "${files[@]}" bmp2:old.bmp; do
		"$MAGICK" -size 259x1030 xc:red "$file"
	done
	"$MAGICK" -size 259x1030 xc:red -define webp:lossless=true lossless.webp
	"$MAGICK" -size 259x1030 xc:'#f008' alpha.webp
	files+=(old.bmp lossless.webp alpha.webp)
	same "$(items "${files[@]}")" "$(printf '%s 259 1030\n' "${files[@]}")"
}

@test "an image that is cut off anywhere is named, and no record is written" {
	unit image-headers "$SAMPLES"/*
	head -c 20 "$SAMPLES/plain.png" >header.png
	head -c $(($(wc -c <"$SAMPLES/plain.jpg") - 3)) "$SAMPLES/plain.jpg" >pixels
	fails 2 'header.png: this PNG image is cut off' pk-import header.png "$SAMPLES/plain.png" pixels
	holds "$(cat err)" 'pixels: this JPEG image is cut off'
	same "$(cat out)" ''
}

@test "what is not a readable image is named" {
	watch_leaks
	echo '3 4' >text.png
	printf 'II*\0\10\0\0\0' >scan.tiff
	: >empty.gif
	mkdir folder.png
	{ head -c 16 "$SAMPLES/plain.png" && printf '\0\0\0\0' && tail -c +21 "$SAMPLES/plain.png"; } >flat.png
	fails 2 'text.png: this is not a PNG, JPEG, GIF, WebP or BMP image' pk-import text.png
	fails 2 'scan.tiff: this is not a PNG' pk-import scan.tiff
	fails 2 'empty.gif: the file is empty' pk-import empty.gif
	fails 2 'folder.png: an image must be a regular file' pk-import folder.png
	fails 2 'flat.png: this PNG image is damaged' pk-import flat.png
	fails 2 'gone.png: No such file' pk-import "$SAMPLES/plain.png" gone.png
	same "$(cat out)" ''
	fails 2 'if an image, give pk-import its path' pk-import <"$SAMPLES/plain.png"
	fails 2 'stdin:1: this is the name of an image; give images as operands' pk-import <<<art/hero.png
	fails 2 'cannot be converted to mm' pk-import --unit mm "$SAMPLES/plain.png"
}

@test "the content tells an image, and other files keep their own records" {
	cp "$SAMPLES/plain.jpg" photo.png
	cp "$SAMPLES/frames.gif" bare
	echo 'BMX-frame 7 8' >list.txt
	same "$(items photo.png list.txt bare)" "$(lines_of 'photo.png 5 3' 'bare 5 3' 'BMX-frame 7 8')"
	same "$(echo '1 2 piped' | items - bare)" "$(lines_of 'bare 5 3' 'piped 1 2')"
	same "$(echo '1 2 unread' | items bare)" 'bare 5 3'
	echo '1 2 listed' >sizes.png
	same "$(items --format list sizes.png)" 'listed 1 2'
}

@test "a repeated path and an Exif turn get a notice" {
	cp "$SAMPLES/exif.jpg" "$SAMPLES/plain.jpg" .
	same "$(items plain.jpg plain.jpg 2>err)" 'plain.jpg 5 3'
	same "$(cat err)" 'pk-import: plain.jpg: given again; the record holds it once'
	fails 0 'exif.jpg: taken as it is stored' pk-import exif.jpg
}

@test "a path that a record cannot hold is refused" {
	cp "$SAMPLES/plain.png" $'a\rb.png'
	fails 2 'carriage return' pk-import $'a\rb.png'
	cp "$SAMPLES/plain.png" $'caf\xe9.png' || skip "the file system takes only UTF-8"
	fails 2 'is not UTF-8' pk-import $'caf\xe9.png'
}
