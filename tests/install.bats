#!/usr/bin/env bats
# Installing from the tarball and from a clone, and using the result with the sources gone.

load helpers

# As a user would run it, with nothing inherited from the make that runs the tests.
own_make() {
	env -u MAKEFLAGS -u MFLAGS -u MAKELEVEL -u CFLAGS -u PREFIX -u DESTDIR make -s -j 2 "$@"
}

setup_file() {
	export INSTALLED="$BATS_FILE_TMPDIR/fresh prefix" STAGE=$BATS_FILE_TMPDIR/stage
	cd "$BATS_FILE_TMPDIR" || return
	own_make -C "$ROOT" dist BUILD="$PWD/dist"
	mkdir unpacked
	tar -C unpacked -xzf dist/*.tar.gz
	own_make -C unpacked/* install CFLAGS=-O0 PREFIX="$INSTALLED"
	own_make -C unpacked/* install PREFIX=/opt/pk DESTDIR="$STAGE"
	HOME=$PWD/home own_make -C unpacked/* install 'PREFIX=~/.local'
	find unpacked -name '*~*' >tildes
	rm -r unpacked
}

# Usage: pipeline_runs PREFIX
pipeline_runs() {
	PATH=$1/bin "$BASH" -o pipefail -c 'pk-gen | pk-pbf | pk-check | pk-render-svg' >out.svg
	grep -q '</svg>' out.svg
}

# The functions of the installed pk.h. A type of function has `typedef` on its line.
declared() {
	grep -v '^typedef\|^ *[/*]' "$INSTALLED/include/pk.h" | sed -n 's/^[^(]*[ *]\(pk_[a-z_0-9]*\)(.*/\1/p' | sort
}

# Usage: exported FILE. Some linkers add names of their own, which begin with an underscore.
exported() {
	nm -DP --defined-only "$1" | cut -d ' ' -f 1 | grep -v '^_' | sort
}

@test "the tarball has one top folder, named for the version, and nothing built" {
	local version
	version=$(pk-stat --version | cut -d ' ' -f 2)
	tar -tzf "$BATS_FILE_TMPDIR/dist/pk-$version.tar.gz" >list
	same "$(cut -d / -f 1 list | sort -u)" "pk-$version"
	[ "$(cut -d / -f 2 list | grep '^[^.]' | LC_ALL=C sort -u | xargs)" = \
		"Makefile README.md cmd examples lib man tests" ]
}

@test "installed from the tarball, the pipeline runs with the sources gone" {
	pipeline_runs "$INSTALLED"
}

@test "installed from a clone, the pipeline runs with the clone gone" {
	command -v git >/dev/null && [ -e "$ROOT/.git" ] || skip "needs git and a repository"
	git clone -q "file://$(cd "$ROOT" && pwd)" clone
	own_make -C clone install CFLAGS=-O0 PREFIX="$PWD/prefix"
	holds "$(own_make -C clone demo)" "The drawing is build/demo.svg"
	grep -q '</svg>' clone/build/demo.svg
	[ -z "$(git -C clone status --porcelain)" ]
	rm -rf clone
	pipeline_runs "$PWD/prefix"
}

@test "every tool is installed with its page and its completion" {
	local source tool
	for source in "$ROOT"/cmd/pk-*.c; do
		tool=$(basename "$source" .c)
		[ -x "$INSTALLED/bin/$tool" ]
		[ -f "$INSTALLED/share/man/man1/$tool.1" ]
		bash -c '. "$1/$2" && complete -p "$2"' - "$INSTALLED/share/bash-completion/completions" "$tool"
	done
	ls "$INSTALLED"/share/man/{man3/libpk.3,man5/pk.5,man7/pk-batch.7}
}

@test "a tilde in PREFIX is the home folder, though the shell left it" {
	same "$(cat "$BATS_FILE_TMPDIR/tildes")" ""
	pipeline_runs "$BATS_FILE_TMPDIR/home/.local"
	grep -qxF "prefix=$BATS_FILE_TMPDIR/home/.local" "$BATS_FILE_TMPDIR/home/.local/lib/pkgconfig/libpk.pc"
}

@test "the C examples build through pkg-config, and run with the installed shared library" {
	command -v pkg-config >/dev/null || skip "needs pkg-config"
	for example in pack-sizes pack-in-memory; do
		# shellcheck disable=SC2086
		PKG_CONFIG_PATH=$INSTALLED/lib/pkgconfig pkg-config --cflags --libs libpk |
			xargs ${CC:-cc} -Wall -Wextra -Werror -o $example "$ROOT/examples/$example.c"
		nm -gP $example | grep '^_*pk_pack U'
	done
	./pack-sizes >out
	same "$(sed -n 's/^sizes\[\(.\)\] at .*/\1/p' out | sort | xargs)" "0 1 2 3 4 5"
	same "$(tail -n 1 out)" "height 96"
	./pack-in-memory >out
	same "$(grep -c ' at ' out)" 4
	same "$(tail -n 1 out)" "height 7"
}

@test "the shared library has a soname, and exports just what pk.h declares" {
	command -v readelf >/dev/null && [ -e "$INSTALLED/lib/libpk.so" ] || skip "needs ELF and readelf"
	holds "$(readelf -d "$INSTALLED/lib/libpk.so")" "soname: [libpk.so.1]"
	same "$(exported "$INSTALLED/lib/libpk.so.1")" "$(declared)"
}

@test "the static library goes whole into a plugin" {
	[ -e "$INSTALLED/lib/libpk.so" ] || skip "needs ELF"
	# shellcheck disable=SC2086
	${CC:-cc} -shared -o plugin.so -Wl,--whole-archive "$INSTALLED/lib/libpk.a" -Wl,--no-whole-archive -pthread -lm
	same "$(exported plugin.so)" "$(declared)"
}

@test "macOS and FreeBSD get their own names for the shared library" {
	own_make -n -C "$ROOT" install BUILD="$PWD/none" SYSTEM=Darwin >darwin
	grep -q -- '-dynamiclib -install_name @rpath/libpk.1.dylib' darwin
	grep -q 'in libpk.dylib; do ln -sf libpk.1.dylib ' darwin
	own_make -n -C "$ROOT" install BUILD="$PWD/none" SYSTEM=FreeBSD >freebsd
	grep -q 'in libpk.so; do ln -sf libpk.so.1 ' freebsd
	run -1 grep _XOPEN_SOURCE darwin freebsd
}

@test "the static library defines only names that begin pk_" {
	nm -gP "$INSTALLED/lib/libpk.a" | awk 'NF > 2 && $2 != "U" { print $1 }' >names
	grep -q pk_pack names
	same "$(grep -v '^_*pk_' names)" ""
}

@test "DESTDIR stages the files without leaving a trace in them, and uninstall removes them all" {
	grep -qx prefix=/opt/pk "$STAGE/opt/pk/lib/pkgconfig/libpk.pc"
	run -1 grep -F "$STAGE" "$STAGE/opt/pk/lib/pkgconfig/libpk.pc"
	same "$(find -L "$STAGE" -type l)" ""
	touch "$STAGE/opt/pk/bin/pk-config"
	own_make -C "$ROOT" uninstall PREFIX=/opt/pk DESTDIR="$STAGE"
	same "$(find "$STAGE" ! -type d)" "$STAGE/opt/pk/bin/pk-config"
}
