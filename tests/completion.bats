#!/usr/bin/env bats

load helpers

# Prints the completions of the last word.
offered() {
	# shellcheck source=cmd/completion.bash
	. "$ROOT/cmd/completion.bash"
	COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
	_pk "$1" "${COMP_WORDS[COMP_CWORD]}" "${COMP_WORDS[COMP_CWORD - 1]}"
	echo "${COMPREPLY[*]}"
}

@test "flags are completed" {
	same "$(offered pk-blpos --f)" "--first"
	same "$(offered pk-blpos --ver)" "--verbose --version"
}

@test "so are the choices of a flag, also after an equals sign" {
	same "$(offered pk-place --order '')" "area bbox width height input"
	same "$(offered pk-place --order = b)" "bbox"
}

@test "files and numbers are left to the shell" {
	same "$(offered pk-place --rotate '')" ""
	same "$(offered pk-gen -c '')" ""
}

@test "pk-gen knows every kind that is offered" {
	local kind
	same "$(offered pk-gen p)" "perfect pentominoes"
	for kind in $(offered pk-gen ''); do
		pk-gen "$kind" >/dev/null
	done
}
