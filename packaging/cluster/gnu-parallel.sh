#!/usr/bin/env bash
# Runs a study as shards under GNU parallel, and merges them into FOLDER/study.json. Run it again to resume.
#
#   gnu-parallel.sh FOLDER SHARDS SCENE... [bench options]
#
# GNU parallel takes its own options from PARALLEL. For machines that share the working folder:
#   PARALLEL='--sshloginfile machines.txt --workdir .' gnu-parallel.sh ...
# LOOPWRIGHT names the program if it is not on the PATH.
set -euo pipefail

if (($# < 3)); then
  echo "usage: gnu-parallel.sh FOLDER SHARDS SCENE... [bench options]" >&2
  exit 2
fi
folder=$1 shards=$2 program=${LOOPWRIGHT:-loopwright}
shift 2

mkdir -p "$folder"
seq "$shards" | parallel --quote "$program" bench "$@" --threads 1 --shard "{}/$shards" -o "$folder/shard-{}.jsonl"
"$program" bench --merge "$folder"/shard-*.jsonl -o "$folder/study.json"
