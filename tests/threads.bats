#!/usr/bin/env bats
# Every search on several threads, under every goal. CI runs these under ThreadSanitizer too.

load helpers

# Usage: repeats TOOL [FLAG...], with job.pk. A counted run must repeat; a timed one be valid.
# The job must be one that the search improves, or else no thread may ever start.
repeats() {
	"$@" -j 3 -n 3000 job.pk >first.pk
	"$@" -j 3 -n 3000 job.pk >second.pk
	cmp first.pk second.pk
	below "$(result value <first.pk)" "$("$@" -n 0 job.pk | result value)"
	"$@" -j 3 -t 0.1 job.pk >timed.pk
	pk-check -q first.pk timed.pk
}

@test "pk-pack in a strip" {
	pk-gen random -c 40 >job.pk
	repeats pk-pack
}

@test "pk-pack in a free box" {
	pk-gen random -c 20 --free >job.pk
	repeats pk-pack
}

@test "pk-pack on sheets" {
	pk-gen random -c 40 --sheet 120x120 >job.pk
	repeats pk-pack
}

@test "pk-pack with blocks" {
	pk-gen blocks -c 20 >job.pk
	repeats pk-pack
}

@test "pk-pack with costs" {
	pk-gen schedule -c 25 >job.pk
	repeats pk-pack
}

@test "pk-ils" {
	pk-gen random -c 20 --free >job.pk
	repeats pk-ils
}

@test "pk-exact" {
	pk-gen random -c 14 >job.pk
	repeats pk-exact
}
