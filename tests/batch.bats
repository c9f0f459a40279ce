#!/usr/bin/env bats

load helpers

BATCH=$ROOT/examples/batch

batch() {
	MAKEFLAGS='' make -j 2 -f "$BATCH/Makefile" DATA=jobs PACKERS='pbf pack' LIMIT='-n 20' "$@"
}

two_jobs() {
	mkdir jobs
	printf '%s\n' 'name "<a> & b"' 'strip 4' 'rect a 2 1 count=4' >jobs/fits.v2.pk
	printf '%s\n' 'box 3 3' 'rect a 2 2 count=2' >jobs/full.pk
}

@test "a batch ends in a table of all runs and a gallery of the best" {
	two_jobs
	batch
	diff <(cut -f 1-3,6,11 results/table.tsv | tr '\t' ' ') - <<-EOF
		instance packer seed placed value
		fits.v2 pbf - 4 2
		fits.v2 pack 1 4 2
		fits.v2 pack 2 4 2
		full pbf - 1 1
		full pack 1 1 1
		full pack 2 1 1
	EOF
	grep -qF '<img src="best/fits.v2.svg"' results/index.html
	grep -qF '&lt;a> &amp; b' results/index.html
	grep -q '</svg>' results/best/full.svg
}

@test "a second batch does only what is new, and all again under a new limit" {
	two_jobs
	batch
	same "$(batch | grep -c '^pk-')" 0
	same "$(batch SEEDS='1 2 3' | grep -c '^pk-')" 2
	same "$(batch SEEDS=3 | grep -c '^pk-')" 0
	[ "$(wc -l <results/table.tsv)" -eq 5 ]
	same "$(batch LIMIT='-n 30' | grep -c '^pk-pack')" 4
}

@test "an interrupted run is not kept, even if it writes a record and exits 0" {
	two_jobs
	mkdir bin
	cat >bin/pk-pack <<-'EOF'
		#!/bin/sh
		echo 'rect a 1 1'
		kill -TERM "$PPID"
	EOF
	chmod +x bin/pk-pack
	PATH=$PWD/bin:$PATH run batch
	[ "$status" -ne 0 ]
	[ -z "$(find results -name 'pack.*.pk*' -o -name table.tsv)" ]
	batch
	[ "$(wc -l <results/table.tsv)" -eq 7 ]
}

@test "bad input stops the batch with the packer's message" {
	two_jobs
	echo 'rect a 1' >jobs/bad.pk
	run batch
	[ "$status" -ne 0 ]
	holds "$output" "jobs/bad.pk:1: "
	[ ! -e results/table.tsv ]
}

@test "an empty folder, or a file that make cannot name, is refused" {
	mkdir jobs
	run batch
	holds "$output" "holds no .pk files"
	touch 'jobs/a b.pk'
	run batch
	holds "$output" "may hold only letters"
}

@test "without a folder, the batch generates its instances" {
	batch DATA= PACKERS=place
	same "$(cut -f 1 results/table.tsv | xargs)" "instance blocks perfect random"
}

@test "the tasks of the Slurm script leave shards that join to a proof" {
	local task
	pk-gen random -c 6 >job.pk
	for task in 1 2 3; do
		SLURM_ARRAY_TASK_ID=$task SLURM_ARRAY_TASK_COUNT=3 SLURM_CPUS_PER_TASK=1 \
			"$BATCH/shards.sbatch" job.pk
	done
	same "$(pk-best job.shard-[123].pk | result status)" optimal
}
