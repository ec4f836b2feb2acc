#!/bin/bash
# Submits a fold as a Slurm job array, one shard to a task, and a job that then merges the shards
# into the models of the unsharded run. Prints the number of the merge job.
#
#     fold_on_slurm.sh 50 protein.pdb noe.tbl angles.tbl --sequence protein.fasta --conformers 1000
#
# The words after the output go to each `dgfold fold`, so they should name no further output. The
# nodes must have dgfold and see this folder, where Slurm also puts the logs. SBATCH_PARTITION,
# SBATCH_TIMELIMIT and their like apply to both jobs; CPUS sets the cores of each task.
set -euo pipefail

if [[ $# -lt 3 || ! $1 =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: $0 SHARDS OUTPUT RESTRAINTS... [FLAGS]" >&2
    exit 2
fi
count=$1 output=$2
shift 2

shards=$(mktemp -d -- "$output.shards.XXXXXX") || exit 2
trap 'rmdir -- "$shards"' ERR

array=$(sbatch --parsable --job-name=dgfold-fold --array="1-$count" --cpus-per-task="${CPUS:-1}" \
    /dev/stdin "$count" "$shards" "${output##*/}" "$@" <<'JOB'
#!/bin/sh
shard=$SLURM_ARRAY_TASK_ID/$1 file=$2/$SLURM_ARRAY_TASK_ID-$3
shift 3
dgfold fold --threads "$SLURM_CPUS_PER_TASK" --shard "$shard" -o "$file" "$@"
# Status 1 is no failure: the shard is written, and another may hold better models.
exit $(($? == 1 ? 0 : $?))
JOB
)
trap - ERR

# After any outcome: if a task fails, the merge names the missing shard, and the others are kept.
sbatch --parsable --job-name=dgfold-merge --dependency="afterany:${array%%;*}" \
    /dev/stdin "$shards" "$output" <<'JOB'
#!/bin/sh
dgfold merge -o "$2" -- "$1"/*
status=$?
[ $status -gt 1 ] || rm -r -- "$1"
exit $status
JOB
