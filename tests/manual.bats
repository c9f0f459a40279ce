#!/usr/bin/env bats
# The manual must tell the truth: its examples run, and it names all that it should.

load helpers

# The lines of a page's literal blocks, as the reader sees them.
page_blocks() {
	sed -n '/^\.Bd -literal/,/^\.Ed/p' "$1" |
		sed -e 's/\\&//g' -e 's/\\-/-/g' -e "s/\\\\(aq/'/g" -e 's/\\(dq/"/g' -e 's/\\e/\\/g'
}

# Those of the README, less the commands that build, test or install the tree itself.
readme_blocks() {
	sed -E -e 's/^    //' "$1" |
		grep -vE '^\$ (sudo|git|man|export|cd pk|make( -j ?[0-9]*)?( (demo|test|install|bench|lint)|$))'
}

# Turns `$ ` lines, with their continuations and here-documents, into a script. The last command
# of a pipeline must succeed; one before it may also give a negative answer or lose its reader.
as_script() {
	cat <<-'EOF'
		set -e
		judge() {
			for status; do [[ $status == @(0|1|141) ]] || exit "$status"; done
			return "$status"
		}
	EOF
	awk '
		!going && !/^\$ / { next }
		!going { $0 = substr($0, 3) }
		{ print; going = 1 }
		document != "" { if ($0 != document) next; document = "" }
		match($0, /<< *[\047"]?[A-Z]+/) {
			document = substr($0, RSTART, RLENGTH)
			gsub(/[^A-Z]/, "", document)
			next
		}
		/(\\|\||&&)$/ { next }
		{ print "judge \"${PIPESTATUS[@]}\""; going = 0 }'
}

# Runs the examples on standard input in a scratch folder, and shows the last steps if they fail.
# Without ImageMagick, the scripts that compose an atlas are only parsed.
run_examples() {
	local folder=$BATS_TEST_TMPDIR/${1##*/}
	mkdir "$folder"
	cp -R "$ROOT/examples" "$folder"
	if find_magick; then as_script; else sed 's/| sh$/| sh -n/' | as_script; fi >"$folder.sh"
	(cd "$folder" && HOME=$folder MAKEFLAGS='' bash -O extglob -v "$folder.sh") \
		</dev/null >/dev/null 2>"$folder.log" && return
	echo "an example of $1 fails:"
	grep -v '^judge' "$folder.log" | tail -n 8
	return 1
}

run_pages() {
	local page failures=0
	for page; do
		page_blocks "$page" | run_examples "$page" || failures=1
	done
	return "$failures"
}

@test "a failing example is noticed, wherever it stands in a pipeline" {
	printf '$ true\n$ false\n$ true\n' | { ! run_examples last; }
	printf '$ pk-stat missing.pk |\n  cat\n' | { ! run_examples first; }
	printf '$ cat <<EOF >job\nrect a 1 1\nEOF\noutput\n$ pk-stat job\n' | run_examples sound
}

@test "every tool has a page that names all its own flags, with an example" {
	local source tool flag
	for source in "$ROOT"/cmd/pk-*.c; do
		tool=$(basename "$source" .c)
		echo "$tool"
		grep -q '^\$ ' "$ROOT/man/$tool.1"
		sed 's/\\-/-/g' "$ROOT/man/$tool.1" "$ROOT/man/pk.7" >pages
		for flag in $("$tool" --help | sed -n 's/^  [- ].[, ] -\(-[a-z0-9-]*\).*/\1/p'); do
			echo "$tool -$flag"
			grep -qE -- "$flag( |$)" pages
		done
	done
}

@test "the examples of the tools' pages run" {
	watch_leaks
	run_pages "$ROOT"/man/*.1
}

@test "the examples of the other pages run" {
	local page pages=()
	for page in "$ROOT"/man/*.[357]; do
		[[ $page == */pk-batch.7 ]] || pages+=("$page")
	done
	run_pages "${pages[@]}"
}

@test "the recipes of pk-batch(7) run, with GNU parallel on the local machine" {
	[[ $(parallel --version 2>&1) == GNU* ]] || skip "needs GNU parallel"
	run_pages "$ROOT/man/pk-batch.7"
	same "$(grep -c '^end' pk-batch.7/seeds.pk)" 8
	same "$(pk-best pk-batch.7/shards.pk | result status)" optimal
}

@test "the examples of the README run" {
	readme_blocks "$ROOT/README.md" | run_examples README.md
	grep -q '^judge "' README.md.sh
}

@test "libpk(3) names everything in pk.h" {
	local name
	while read -r name; do
		echo "$name"
		grep -qw "$name" "$ROOT/man/libpk.3"
	done < <(grep -oE '\<(pk|PK)_[A-Za-z_]+' "$ROOT/lib/pk.h" | grep -vx PK_H | sort -u)
}

@test "libpk(3) lists just the options that the library has" {
	diff <(sed -n '/^const pk_option .*\[\] = {/,/^};/p' "$ROOT"/lib/*/*.c |
		grep -o 'name = "[a-z0-9-]*' | cut -d '"' -f 2 | sort -u) \
		<(sed -n '/^\.Sh OPTIONS/,/^\.Sh [^O]/s/^\.It Cm \([a-z0-9-]*\).*/\1/p' \
			"$ROOT/man/libpk.3" | sort -u)
}
