# Loaded by every test file: puts the tools and the unit tests on PATH, and works in a scratch folder.
bats_require_minimum_version 1.5.0

ROOT=$(cd "$BATS_TEST_DIRNAME/.." && pwd)
PK_BUILD=${PK_BUILD:-$ROOT/build}
PATH=$PK_BUILD/bin:$PATH

setup() {
	set -o pipefail
	cd "$BATS_TEST_TMPDIR" || return
}

# Under ASan, what the test runs from here on must free all that it allocates.
watch_leaks() {
	export ASAN_OPTIONS=${ASAN_OPTIONS:-}:detect_leaks=1
}

# unit NAME: runs tests/unit/NAME.c.
unit() {
	watch_leaks
	"$PK_BUILD/unit/$1" "${@:2}"
}

# Exports MAGICK, the first ImageMagick that can draw. Other programs are called convert too.
find_magick() {
	for MAGICK in magick /usr/bin/convert convert; do
		export MAGICK
		[[ $("$MAGICK" -size 1x1 xc:red txt:- 2>&1) != '# ImageMagick'* ]] || return 0
	done
	return 1
}

# lines_of LINE...: prints each argument as a line.
lines_of() {
	printf '%s\n' "$@"
}

# result KEY: prints that field of each result line on standard input.
result() {
	sed -n "s/^result.* $1=\([^ ]*\).*/\1/p"
}

# same ACTUAL EXPECTED
same() {
	[ "$1" = "$2" ] || {
		printf 'expected: %s\n  actual: %s\n' "$2" "$1" >&2
		return 1
	}
}

# below A B: A is the lesser decimal.
below() {
	awk -v a="$1" -v b="$2" 'BEGIN { exit !(a != "" && b != "" && a + 0 < b + 0) }' || same "$1" "below $2"
}

# holds TEXT PART
holds() {
	[[ $1 == *"$2"* ]] || {
		printf 'expected to find: %s\nin: %s\n' "$2" "$1" >&2
		return 1
	}
}

# fails STATUS MESSAGE COMMAND...: the command exits so and says so. Its output is left in ./out.
fails() {
	local status=0
	"${@:3}" >out 2>err || status=$?
	holds "$(cat err)" "$2" && same "exit $status" "exit $1"
}

# in_megabytes LIMIT COMMAND...: runs it in so much address space. A sanitizer needs far more, and
# some systems cannot set the limit; then it runs with none.
in_megabytes() {
	local kilobytes=$(($1 * 1024))
	if (ulimit -v $kilobytes && pk-check --version) >/dev/null 2>&1; then
		(ulimit -v $kilobytes && "${@:2}")
	else
		"${@:2}"
	fi
}
