#!/bin/sh
# One shard of an ingest, into a folder of its own. The arguments go to matroids ingest. See submit.sh.
#SBATCH --job-name=matroids-ingest
#SBATCH --output=logs/ingest-%A-%a.log
#SBATCH --open-mode=append
#SBATCH --cpus-per-task=1
#SBATCH --time=04:00:00
#SBATCH --requeue
set -eu

exec "$MATROIDS" ingest --shard auto --workers "$SLURM_CPUS_PER_TASK" --data "shard-$SLURM_ARRAY_TASK_ID" "$@"
