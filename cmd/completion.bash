# Bash completion for the pk tools. It asks the tool itself, so it cannot fall behind.

_pk_takes_value() {
	"$1" --help | grep -qE -- "^ +($2, --[a-z0-9-]+|(-., )?$2) [A-Z]"
}

# A tool refuses a wrong choice by listing the right ones.
_pk_choices() {
	"$1" "$2" '?' --version 2>&1 | sed -n 's/.* is not among //p' | tr '|' ' '
}

_pk() {
	local tool=$1 word=$2 previous=$3 candidates=

	if [[ $word == = ]]; then
		word=
	elif [[ $previous == = ]]; then
		previous=${COMP_WORDS[COMP_CWORD - 2]}
	fi
	if [[ $previous =~ ^--?[A-Za-z-]+$ ]] && _pk_takes_value "$tool" "$previous"; then
		candidates=$(_pk_choices "$tool" "$previous")
		[[ $previous == --stock ]] || compopt +o default 2>/dev/null
	elif [[ $word == -* ]]; then
		candidates=$("$tool" --help | sed -n 's/^  [- ].[, ] \(--[a-z0-9-]*\).*/\1/p')
	elif [[ $tool == *pk-gen ]]; then
		candidates='blocks random perfect squares pentominoes scatter schedule'
	fi
	read -ra COMPREPLY <<<"$(compgen -W "$candidates" -- "$word" | tr '\n' ' ')"
}

complete -o default -F _pk pk-best pk-bestfit pk-blpos pk-check pk-cuts pk-exact pk-export pk-gen \
	pk-ils pk-import pk-nfp pk-pack pk-pbf pk-place pk-render-svg pk-seqpair pk-stat
