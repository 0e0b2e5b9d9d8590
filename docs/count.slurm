#!/bin/bash
# Counts a list of curves as a Slurm job array, one shard a task:
#
#     sbatch --wait --array=1-16 count.slurm 16 family.csv results [FLAGS OF hasse count]
#     hasse count --merge results/*.jsonl > orders.jsonl
#
# Submit it again, whole or as --array=3,7, to finish tasks that were killed.
# The number of shards is an argument so that it stays the same then.
#SBATCH --job-name=hasse-count
#SBATCH --cpus-per-task=1
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

usage="usage: sbatch --array=1-N count.slurm N LIST FOLDER [FLAGS]"
task=${SLURM_ARRAY_TASK_ID:?$usage} shards=${1:?$usage} list=${2:?$usage} folder=${3:?$usage}
shift 3

exec hasse count --shard "$task/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --out "$folder/$task.jsonl" "$@" -- "$list"
