#!/usr/bin/env bats

load helpers

LOCK='poly lock 0,0 4,0 4,3 3,3 3,1 1,1 1,3 0,3'

@test "two rectangles give one open rectangle, grown by the gap" {
	lines_of 'rect a 4 3' 'rect b 2 1 rotate=yes' 'at a 10 20' >job.pk
	same "$(pk-nfp --bare job.pk)" "$(lines_of 'nfp b a 8 19 6 4' 'nfp b a 9 18 5 5 turn=90')"
	lines_of 'gap 0.5' >>job.pk
	same "$(pk-nfp --bare --pair b,a job.pk)" "nfp a b -4.5 -3.5 7 5"
}

@test "a slot that fits exactly stays open, and a narrower one does not" {
	lines_of "$LOCK" 'rect key 2 2' 'rect bolt 2.000001 2' 'at lock 0 0' >job.pk
	same "$(pk-nfp --at 1,1 job.pk)" "$(lines_of 'key 0' 'bolt 1')"
	same "$(pk-nfp --at 1.000001,1 --item key job.pk)" "key 1"
	same "$(pk-nfp --bare --item key job.pk | sort)" \
		"$(lines_of 'nfp key lock -2 -2 3 5' 'nfp key lock -2 -2 6 3' 'nfp key lock 1 -2 3 5')"
	same "$(pk-nfp --bare --item bolt job.pk)" "nfp bolt lock -2.000001 -2 6.000001 5"
}

@test "--at counts copies, not their parts or keepouts" {
	lines_of "$LOCK count=3" 'rect "a lid" 4 3' 'keepout 0 0 9 9' \
		'at lock 0 0' 'at lock 1 0' 'at lock 4 0' >job.pk
	same "$(pk-nfp --at 0,0 job.pk)" '"a lid" 2'
	same "$(pk-nfp --at -3.5,0 job.pk)" '"a lid" 1'
}

@test "--pair takes names with commas, under any goal, and refuses unknown ones" {
	lines_of 'sheet s 9 9' 'rect a,b 1 1' 'rect c 2 2' >job.pk
	same "$(pk-nfp --bare --pair a,b,c job.pk)" "nfp c a,b -2 -2 3 3"
	fails 2 "does not name two items" pk-nfp --pair a,c job.pk
	fails 2 "not both" pk-nfp --pair c,c --item c job.pk
	fails 2 "pk-pack" pk-nfp job.pk
}

@test "staircases of hundreds of steps have a polygon of hundreds of rectangles" {
	awk 'BEGIN {
		printf "block stairs"
		for (i = 0; i < 400; i++) printf " 0,%d,%d,2", 2 * i, 1600 - 4 * i + i * i % 3
		print ""
	}' >job.pk
	pk-nfp --bare --pair stairs,stairs job.pk >out
	(($(wc -l <out) < 1000))
	same "$(grep -c '\.' out)" 0
}

@test "the polygons of the largest items at the furthest points can be read back" {
	lines_of 'gap 1000000000' 'rect a 1000000000 1000000000 count=2' 'at a -1000000000000 0' |
		pk-nfp | pk-blpos >out
	holds "$(cat out)" "nfp a a -1002000000000 -2000000000 4000000000 4000000000"
}
