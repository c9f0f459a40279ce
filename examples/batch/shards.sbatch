#!/bin/sh
#SBATCH --job-name=pk-exact
#SBATCH --cpus-per-task=1
# Usage: sbatch --array=1-N shards.sbatch JOB.pk
# Each task searches one shard and leaves JOB.shard-I.pk, for pk-best to join.
set -u

result=${1%.pk}.shard-$SLURM_ARRAY_TASK_ID.pk
pk-exact -j "$SLURM_CPUS_PER_TASK" --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
	"$1" >"$result.part"
[ $? -le 1 ] && mv "$result.part" "$result"
