#!/usr/bin/env bash
# One shard of a study for each task of a Slurm array. A task that is requeued, or submitted again, resumes.
#
#   sbatch --array=1-50 slurm-array.sh FOLDER 50 SCENE... [bench options]
#   loopwright bench --merge FOLDER/shard-*.jsonl -o study.csv
#
# The number of shards is an argument, so that single tasks can be submitted again: --array=7,31.
# LOOPWRIGHT names the program if it is not on the PATH.
#
#SBATCH --job-name=loopwright
#SBATCH --cpus-per-task=4
#SBATCH --mem-per-cpu=2500M
#SBATCH --time=04:00:00
#SBATCH --requeue
set -euo pipefail

if (($# < 3)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  echo "usage: sbatch --array=1-SHARDS slurm-array.sh FOLDER SHARDS SCENE... [bench options]" >&2
  exit 2
fi
folder=$1 shards=$2
shift 2

mkdir -p "$folder"
exec "${LOOPWRIGHT:-loopwright}" bench "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" -o "$folder/shard-$SLURM_ARRAY_TASK_ID.jsonl"
