#!/usr/bin/env bats
# What all tools do alike.

load helpers

job() {
	lines_of 'pk 1' "$@" end
}

@test "every tool has help that ends with an example, a version and a man page" {
	for source in "$ROOT"/cmd/pk-*.c; do
		tool=$(basename "$source" .c)
		holds "$("$tool" --help | tail -n 1)" "$tool"
		same "$("$tool" -V)" "$tool $(sed -n 's/.*PK_VERSION "\(.*\)"/\1/p' "$ROOT/lib/pk.h")"
		fails 2 "$tool: unknown option '--nonsense'" "$tool" --nonsense
		for flag in $("$tool" -h | sed -n 's/^  [ -].[ ,] --\([a-z0-9-]*\).*/\1/p'); do
			sed 's/\\-/-/g' "$ROOT/man/$tool.1" "$ROOT/man/pk.7" | grep -c -e "-$flag"
		done
	done
}

@test "options come in any spelling, before or after operands" {
	job 'rect a 3 1 count=2' >./-job
	pk-place -r -W 2 ./-job >expected
	same "$(result value <expected)" 3
	pk-place ./-job --width=2 --rotate | cmp - expected
	pk-place -rW2 -- -job | cmp - expected
	pk-place --width 2 - -qr <./-job | cmp - expected
}

@test "bad usage is exit 2, before any input is read" {
	fails 2 'a value must follow' pk-place -W
	fails 2 "width: '0' is not above 0" pk-place -W 0
	fails 2 'not of the form WxH' pk-place --box 5
	fails 2 'decimal comma' pk-place --gap 1,5
	fails 2 'no value may follow' pk-place --rotate=no
	fails 2 'is not among' pk-place --order size
	fails 2 'whole number' pk-pack -j 0
	fails 2 'several kinds of stock' pk-pack --sheet 9x9 --sheet 4x4
	fails 2 'only one of' pk-place -W 5 --free < <(job)
}

@test "a stream has the status of its worst record, and the others are still done" {
	job 'strip 5' 'rect a 1 1' >good.pk
	job 'strip 5' 'rect a 1 1' 'rect wide 6 1' >wide.pk
	job 'costs sum' 'rect a 1 1' >costs.pk
	fails 1 "wide.pk:4: 'wide' (6 x 1): 1 of 1 not placed" pk-place wide.pk good.pk
	same "$(result status <out | xargs)" 'infeasible optimal'
	fails 2 'use pk-pack or pk-ils' pk-place costs.pk wide.pk good.pk
	same "$(result placed <out | xargs)" '1 1'
	fails 2 'absent.pk: No such file' pk-place absent.pk good.pk
	same "$(result status <out)" optimal
	fails 2 'Is a directory' pk-place .
}

@test "a failed write is exit 2, and is reported once" {
	[ -w /dev/full ] || skip 'no /dev/full'
	pk-gen --records 2 | pk-pbf >layout.pk
	for tool in pk-check pk-stat pk-place pk-render-svg pk-export pk-best; do
		run -2 sh -c "$tool layout.pk >/dev/full"
		same "$output" "$tool: cannot write: No space left on device"
	done
	run -2 sh -c 'pk-gen >/dev/full'
	run -2 sh -c 'pk-gen --help >/dev/full'
}

@test "a new goal, gap or margin drops the placements that are not fixed" {
	job 'strip 9' 'rect a 2 2 count=2' 'at a 5 5 fixed=yes' 'at a 3 0' >given.pk
	holds "$(pk-place given.pk)" 'at a 3 0'
	holds "$(pk-place -r --gap 0 given.pk)" 'at a 3 0'
	for flag in --fresh --width=8 --box=8x8 --gap=1; do
		holds "$(pk-place "$flag" given.pk)" $'at a 5 5 fixed=yes\nat a 0 0\n'
	done
	holds "$(pk-place --sheet 8x8 given.pk)" $'at a 5 5 on=s:1 fixed=yes\nat a 0 0 on=s:1\n'
	holds "$(pk-place --margin 1 given.pk)" 'at a 1 1'
}

@test "invalid placements are refused with a pointer to --fresh" {
	job 'strip 9' 'rect a 2 2 count=2' 'at a 0 0' 'at a 1 1' >given.pk
	fails 2 --fresh pk-place given.pk
	fails 2 --fresh pk-pack given.pk
	pk-pack --fresh given.pk | pk-check -q
}

@test "fixed copies that clash are not blamed on --fresh, and misfits are explained" {
	job 'rect a 2 2 count=2' 'at a 0 0 fixed=yes' 'at a 1 1 fixed=yes' >given.pk
	fails 2 'it is fixed there' pk-pack --fresh given.pk
	fails 1 'not placed: it is too large' pk-place --box 4x4 --margin 1 <(job 'rect a 3 1')
	fails 1 'not placed: it would fit only if turned' pk-place --sheet 2x4 <(job 'rect a 3 1')
}

@test "a poor given layout is not called optimal" {
	job 'strip 9' 'rect a 2 2 count=2' 'at a 0 5' | pk-place >out
	same "$(result status <out) $(result value <out) $(result bound <out)" 'feasible 7 2'
}

@test "a record with no items is packed" {
	for goal in free 'strip 3' 'box 2 2' 'sheet s 2 2' 'costs sum'; do
		same "$(job "$goal" | pk-pack | result status)" optimal
	done
}

@test "a length in a flag may be a fraction, or have a unit if the record has one" {
	settings() {
		printf 'unit %s\nrect a 1 1\n' "$1" | pk-import "${@:2}" | grep -E '^(sheet|strip|box|free|gap|margin|align)' | paste -s -d ';' -
	}
	same "$(settings in --sheet 4x8ft --gap 1/8)" 'sheet s 48 96;gap 0.125'
	same "$(settings mm --box "2' 6\"x1.5m" --margin '1 1/2 in')" 'box 762 1500;margin 38.1'
	same "$(settings in -W 100mm --gap 3mm)" 'strip 3.937007;gap 0.118111'
	same "$(settings px --max 64PXx32px --align 4px)" 'free maxw=64 maxh=32;align 4'
	printf 'unit cm\nrect a 1 1\nrect b 1 1\nat a 0 0\n' >cm.pk
	same "$(pk-nfp --at -5,5mm cm.pk)" "$(pk-nfp --at -0.5,0.5 cm.pk)"
	echo 'rect a 1 1' >plain.pk
	holds "$(pk-place --gap 1/4 plain.pk)" 'gap 0.25'
	fails 2 "gap: '3mm' has a unit, but the job has none" pk-place --gap 3mm plain.pk
	fails 2 'a pixel has no fixed size' pk-place --gap 3px cm.pk
	fails 2 'is past the limit on sizes' pk-place -W 999999999m cm.pk
	fails 2 'has a comma' pk-place -W 1,250mm cm.pk
	fails 2 'is negative' pk-place --gap -1/2 cm.pk
	fails 2 'is not a number' pk-pack -t 1/2 cm.pk
}
