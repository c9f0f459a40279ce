# For the tests of pk-import.

# reads TEXT EXPECTED [FLAG...]: the text, with its escapes, gives these lines, joined by "; " and
# without the words that every record has. The messages are left in ./err.
reads() {
	local lines
	printf '%b\n' "$1" >in
	pk-import "${@:3}" <in >out 2>err || { cat err >&2 && return 1; }
	IFS= read -r -d '' lines <out || lines=${lines//$'\n'/; }
	lines=${lines//'pk 1; '/} lines=${lines//'free; '/} lines=${lines//'rect '/} lines=${lines//'; end'/}
	same "$lines" "$2; "
}

# quietly TEXT EXPECTED [FLAG...]: the same, with no message.
quietly() {
	reads "$@" && { [ ! -s err ] || same "$(cat err)" ''; }
}

says() {
	local messages
	IFS= read -r -d '' messages <err || holds "$messages" "$1"
}

# refuses TEXT MESSAGE [FLAG...]
refuses() {
	local status=0
	printf '%b\n' "$1" >in
	pk-import "${@:3}" <in >out 2>err || status=$?
	same "exit $status" 'exit 2' && [ ! -s out ] && says "$2"
}
