#!/bin/sh
# Submits an ingest as an array job, and after it the job that merges the shards into FOLDER/matroid-data.
# To resume, run the same command again. Prints the ids of the two jobs.
set -eu

usage() {
    echo "usage: $0 SHARDS FOLDER -n RANGE [other flags of matroids ingest]" >&2
    exit 2
}
[ $# -ge 3 ] || usage
case $1 in '' | 0* | *[!0-9]*) usage ;; esac
shards=$1 folder=$2
shift 2

scripts=$(cd "$(dirname "$0")" && pwd)
# The jobs run in FOLDER, where a relative path would no longer find the program.
MATROIDS=$(command -v "${MATROIDS:-matroids}") || {
    echo "$0: put matroids on the PATH, or its path in MATROIDS" >&2
    exit 1
}
case $MATROIDS in /*) ;; *) MATROIDS=$PWD/$MATROIDS ;; esac
export MATROIDS
mkdir -p "$folder/logs"
cd "$folder"

# With several clusters, sbatch prints "id;cluster".
ingest=$(sbatch --parsable --array="0-$((shards - 1))" "$scripts/ingest.sbatch" "$@")
# The merge also runs after a failure, and then says what is missing.
merge=$(sbatch --parsable --dependency="afterany:${ingest%%;*}" "$scripts/merge.sbatch" "$shards")
echo "${ingest%%;*} ${merge%%;*}"
