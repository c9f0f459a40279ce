#!/usr/bin/env bats
# Holds the source to the structure that pk-internals(7) describes.

load helpers

sources() {
	(cd "$ROOT" && find lib cmd -name '*.[ch]' | sort)
}

# Prints "FOLDER USED" for each folder that the table lets another use, directly or through others.
allowed_uses() {
	awk -F ' Ta ' '
		/^\.Ss/ { inside = $0 == ".Ss Folders" }
		inside && /^\.It Pa / {
			folder = substr($1, 8)
			uses[folder] = folder (folder == "base" ? "" : " base model")
			count = split($3, direct, /[ ,]+/)
			for (i = 1; i <= count; i++)
				uses[folder] = uses[folder] " " uses[direct[i]]
			count = split(uses[folder], all, " ")
			for (i = 1; i <= count; i++)
				print folder, all[i]
		}' "$ROOT/man/pk-internals.7" | sort -u
}

@test "every folder of the library is in the table" {
	same "$(allowed_uses | cut -d ' ' -f 1 | uniq)" \
		"$(sources | awk -F / '$1 == "lib" && NF > 2 { print $2 }' | sort -u)"
}

@test "includes keep to the table of folders" {
	(cd "$ROOT/lib" && grep -r '^#include ".*/' ./*/) |
		sed 's|^\./\([^/]*\)/.*"\([^/]*\)/.*|\1 \2|' | sort -u >used
	grep -qx 'pack solve' used
	same "$(allowed_uses | comm -13 - used)" ''
}

@test "the tools use only pk.h" {
	same "$(grep -rh '^#include "' "$ROOT/cmd" | sed 's|.*["/]\(.*\)"|\1|' | sort -u |
		while read -r header; do [ -e "$ROOT/cmd/cli/$header" ] || echo "$header"; done)" pk.h
}

@test "no type name is defined twice" {
	sources | while read -r file; do
		sed -n -e 's/^} \([a-z_0-9]*\);.*/\1/p' -e 's/^typedef [^(]*[ *]\([a-z_0-9]*\);.*/\1/p' \
			-e 's/^typedef PK_ARRAY(.*) \([a-z_0-9]*\);.*/\1/p' \
			-e 's/^typedef [^(]*[ *]\([a-z_0-9]*\)(.*/\1/p' "$ROOT/$file"
	done >types
	grep -qx pk_problem types
	same "$(sort types | uniq -d)" ''
}

@test "no two headers define the same macro" {
	(cd "$ROOT" && grep -roE --include='*.h' '^#define PK_[A-Z_0-9]+' lib cmd) | sort -u |
		cut -d ' ' -f 2 >macros
	grep -qx PK_NONE macros
	same "$(sort macros | uniq -d)" ''
}

@test "at most 25 files name a goal or its objective" {
	cd "$ROOT"
	count=$(sources | xargs grep -lwE 'PK_(FREE|STRIP|BOX|SHEET|COSTS|LEAST_(AREA|HEIGHT|LEFT_OUT|[A-Z]*_COST))' | wc -l)
	((count > 0 && count <= 25))
}

@test "no two files call each other" {
	command -v nm >/dev/null || skip "nm is missing"
	sources | sed -n "s|\(.*\)\.c$|$PK_BUILD/obj/\1.o|p" | grep -v '/cmd/pk-' | xargs nm -A -P -g |
		awk '{ sub(/.*\/obj\//, "", $1) }
			$3 == "U" { user[++count] = $1; symbol[count] = $2; next }
			{ owner[$2] = $1 }
			END { for (i = 1; i <= count; i++) if (symbol[i] in owner) print user[i], owner[symbol[i]] }' |
		sort -u >calls
	grep -qx 'lib/pack/pack.o: lib/solve/solve.o:' calls
	same "$(awk '{ print $2, $1 }' calls | sort | comm -12 - calls)" ''
}
