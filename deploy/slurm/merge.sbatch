#!/bin/sh
# Merges the shards, whose number is the argument, into matroid-data, and verifies it. See submit.sh.
#SBATCH --job-name=matroids-merge
#SBATCH --output=logs/merge-%j.log
#SBATCH --cpus-per-task=1
#SBATCH --time=04:00:00
set -eu

# The folders are named one by one, so that a shard that never started is an error.
shards=$1
set --
while [ $# -lt "$shards" ]; do
    set -- "$@" "shard-$#"
done
"$MATROIDS" merge --data matroid-data "$@"
"$MATROIDS" verify --data matroid-data
