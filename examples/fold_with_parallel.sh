#!/bin/bash
# Folds in shards under GNU parallel, and merges them into the models of the unsharded run.
#
#     fold_with_parallel.sh 8 protein.pdb noe.tbl angles.tbl --sequence protein.fasta
#
# The words after the output go to each `dgfold fold`, so they should name no further output. The
# exit status is dgfold's. To use other machines that have dgfold and see this folder, set
# PARALLEL='--sshloginfile nodes.txt --workdir .'
set -euo pipefail

if [[ $# -lt 3 || ! $1 =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: $0 SHARDS OUTPUT RESTRAINTS... [FLAGS]" >&2
    exit 2
fi
count=$1 output=$2
shift 2

# Beside the output, since other machines do not see this one's temporary folder.
shards=$(mktemp -d -- "$output.shards.XXXXXX") || exit 2
trap 'rm -rf -- "$shards"' EXIT

for ((k = 1; k <= count; k++)); do
    printf '%q ' dgfold fold --quiet --threads 1 --shard "$k/$count" \
        -o "$shards/$k-${output##*/}" "$@"
    # Status 1 is no failure: the shard is written, and another may hold better models.
    # shellcheck disable=SC2016 # for the job's shell
    echo '|| exit $(($? == 1 ? 0 : $?))'
done | parallel --halt now,fail=1

dgfold merge -o "$output" -- "$shards"/*
