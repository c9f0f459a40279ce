#!/usr/bin/env bats
# The shape of a free box, alignment, mirroring, and modes outside the goal `costs`.

load helpers

# box_of COMMAND...: the status and sides of the result, whose layout must be valid.
box_of() {
	"$@" >packed && pk-check -q packed &&
		echo "$(result status <packed) $(result width <packed)x$(result height <packed)"
}

pack() {
	pk-pack -n 3000 -j 2 "$@"
}

@test "values and proofs agree with brute force" {
	unit box-shape
}

@test "the new lines are written back, and the flags set them" {
	lines_of 'pk 1' 'free maxw=64 maxh=32 aspect=1.5 sides=pow2' 'mirror yes' 'align 0.5' \
		'rect a 1 2 mirror=no' 'end' >job
	same "$(pk-import job)" "$(cat job)"
	lines_of 'rect a 1 2 mirror=no' >plain
	same "$(pk-import plain --max 64x32 --aspect 1.5 --pow2 --mirror --align 0.5)" "$(cat job)"
	holds "$(pk-import job --aspect 2)" 'free maxw=64 maxh=32 aspect=2 sides=pow2'
	holds "$(pk-import job --free --aspect 2)" $'\nfree aspect=2\n'
	holds "$(pk-import job --sheet 64x64 --pow2 | pk-import)" $'\nsheet s 64 64 sides=pow2\n'
}

@test "what makes no sense is refused" {
	echo 'rect a 1 2' >job
	fails 2 'below 1' pk-import job --aspect 0.5
	fails 2 'for a free box' pk-import job -W 5 --pow2
	fails 2 'for a free box' pk-import job --sheet 5x5 --aspect 2
	fails 2 ':1: the aspect is below 1' pk-check <(echo 'free aspect=0.9')
	fails 2 'pow3' pk-check <(echo 'free sides=pow3')
	fails 2 'does not go with' pk-check <(lines_of 'costs sum' 'align 2')
	fails 2 ":2: 'l' is not a rectangle" pk-check <(lines_of 'align 2' 'block l 0,0,1,2 0,0,2,1')
	fails 2 'use pk-pack' pk-seqpair --random --align 2 job
	echo 'mode a 3 3' >>job
	fails 2 'use --method auto' pk-exact --method staircase job
	fails 2 'use pk-blpos' pk-nfp job
}

@test "the box is the least that the rule admits" {
	sides() {
		lines_of "$@" 'rect a 10 3' 'at a 0 0' | pk-stat | tail -1 | cut -f 4,5,8 | xargs
	}
	same "$(sides 'free aspect=1')" '10 10 100'
	same "$(sides 'free aspect=3')" '10 3.333334 33.33334'
	same "$(sides 'free sides=pow2')" '16 4 64'
	same "$(sides 'free sides=pow2 aspect=3' 'align 5')" '16 8 128'
	same "$(sides 'free aspect=2' 'align 4')" '12 8 96'
}

@test "the checker holds copies to the caps of that box, and to the step" {
	lines_of 'rect a 10 3' 'at a 1 0' >layout
	fails 1 'passes the caps' pk-check <(echo 'free maxw=15 sides=pow2' && cat layout)
	fails 1 'passes the caps' pk-check <(echo 'free maxh=5 aspect=2' && cat layout)
	fails 1 ":3: 'a' at 1,0 is not at multiples" pk-check <(echo 'align 2' && cat layout)
	lines_of 'align 2' 'rect a 10 3' 'at a 1 0 fixed=yes' | pk-check -q
	same "$(pk-import --align 2 layout | grep -c '^at')" 0
	same "$(pk-import --align 0.5 layout | grep -c '^at')" 1
}

@test "a new shape keeps a layout that is still valid, and drops its result" {
	lines_of 'rect a 10 3' 'at a 1 0' | pk-place >layout
	for flags in '--aspect 2' --pow2 '--max 11x3'; do
		# shellcheck disable=SC2086
		same "$(pk-import $flags layout | grep '^at\|^result')" 'at a 1 0'
	done
	same "$(pk-import --pow2 --max 15x15 layout | grep -c '^at')" 0
	same "$(pk-import --free --aspect 2 layout | grep -c '^at')" 0
	pk-gen random -c 80 | pk-pack --aspect 2 -n 3000 -j 1 >first
	below "$(pk-pack --aspect 2 -n 1 -j 1 first | result value)" "$(result value <first | cut -d . -f 1).9"
}

@test "mirror is the default for items without their own" {
	lines_of 'poly l 0,0 0,3 1,3 1,1 2,1 2,0' 'at l 0 0 mirror=yes' >layout
	fails 1 'may not be mirrored' pk-check layout
	pk-import --mirror layout | pk-check -q
	fails 1 'may not be mirrored' pk-check <(echo 'mirror yes' && sed '1s/$/ mirror=no/' layout)
}

@test "every packer keeps to the shape" {
	lines_of 'rect icon 32 32 count=125' >job
	for packer in pk-place pk-bestfit pk-pbf pack pk-exact 'pk-ils -n 100'; do
		# shellcheck disable=SC2086
		same "$(box_of $packer --aspect 1 job | cut -d ' ' -f 2)" 384x384
		# shellcheck disable=SC2086
		same "$(box_of $packer --pow2 --max 256x1000 job)" 'optimal 256x512'
	done
}

@test "of boxes with one area, the squarest is taken" {
	lines_of 'rect a 5 3 count=2' 'rect b 3 5 count=2' 'rect c 2 2' >pinwheel
	same "$(box_of pack --pow2 pinwheel)" 'optimal 8x8'
	lines_of 'free aspect=4 sides=pow2' 'rect a 17 7 count=3' 'at a 0 0' 'at a 17 0' 'at a 34 0' >row
	same "$(box_of pack row)" 'optimal 32x32'
}

@test "the last page is packed into a small one" {
	lines_of 'unit px' 'rect a 16 16 count=272' | pack --sheet 256x256 --pow2 >pages
	same "$(awk '/on=s:2/ { x = $3 > x ? $3 : x; y = $4 > y ? $4 : y } END { print x, y }' pages)" '48 48'
}

@test "the last page of a given aligned layout is made small too" {
	lines_of 'sheet s 256 256 sides=pow2' 'align 4' 'rect a 16 16 count=15' 'rect b 15 15' | pk-place >row
	same "$(pack row | awk '$1 == "at" && $3 < 64 && $4 < 64' | grep -c .)" 16
}

@test "an aligned copy may end anywhere" {
	lines_of 'align 4' 'rect small 2 2 count=8' 'rect large 4 4' >job
	for packer in pk-place pack pk-exact; do
		same "$(box_of $packer --box 10x10 job)" 'optimal 10x10'
	done
	same "$(pack --sheet 10x10 job | result sheets)" 1
	same "$(box_of pk-exact -W 10 <(lines_of 'align 4' 'rect a 10 1' 'rect b 4 4'))" 'optimal 10x5'
}

@test "a fixed copy between aligned places gives no false bound" {
	lines_of 'strip 24' 'align 4' 'rect f 1 1' 'at f 1 41 fixed=yes' 'rect a 8 8 count=6' \
		'rect b 5 1' >job
	same "$(box_of pk-exact job)" 'optimal 24x42'
}

@test "a second run under align is never worse" {
	pk-gen random -c 80 -r --gap 1 | pk-pack --align 4 --aspect 2 -n 3000 -j 1 >first
	below "$(pk-pack -n 10 -j 1 -s 2 first | result value)" "$(($(result value <first) + 1))"
}

@test "soft blocks take the shapes that fit" {
	lines_of 'alu softrectangular 50 0.5 2' 'rom softrectangular 50 0.5 2' >soft.blocks
	pk-import --box 10x10 soft.blocks >job
	same "$(box_of pack job)" 'optimal 10x10'
	same "$(box_of pk-exact job)" 'optimal 10x10'
	same "$(pack --sheet 10x10 job | result sheets)" 1
	pk-gen random -c 60 | awk '$1 == "rect" { print $2, "softrectangular", $3 * $4, 0.5, 2 }' >chip.blocks
	below 98 "$(pk-import --aspect 1 chip.blocks | pk-pack -n 20000 -j 2 | result fill)"
}

@test "positions are aligned, and are listed for each mode" {
	lines_of 'box 9 9' 'align 2' 'rect a 3 3' 'rect b 6 2' 'mode b 2 5' 'at a 0 0' >job
	same "$(pk-blpos --bare job | sort | tr '\n' ,)" 'pos b 0 4,pos b 0 4 mode=2,pos b 4 0 mode=2,'
}

@test "aligned copies can be cut from edge to edge" {
	lines_of 'guillotine' 'align 4' 'rect small 2 2 count=8' 'rect large 4 4' >job
	same "$(box_of pack --box 10x10 job)" 'optimal 10x10'
	same "$(box_of pk-exact --box 10x10 job)" 'optimal 10x10'
	same "$(pack --sheet 10x10 job | result sheets)" 1
	same "$(box_of pk-pack -n 1 --guillotine --aspect 1 <(echo 'rect a 2 2 count=400'))" 'optimal 40x40'
	lines_of 'guillotine' 'align 3' 'gap 1' 'margin 2' 'rotate yes' 'rect a 5 2' 'rect b 4 3' >job
	same "$(pk-exact --aspect 2 job | result status)" optimal
	fails 2 'take no account of' pk-blpos job
}

@test "pk-best tells jobs of different shapes apart" {
	lines_of 'name j' 'rect a 1 2' >job
	fails 2 'goals differ' pk-best <(pk-place --pow2 job) <(pk-place --aspect 2 job)
	fails 2 'constraints differ' pk-best <(pk-place --align 2 job) <(pk-place job)
}
