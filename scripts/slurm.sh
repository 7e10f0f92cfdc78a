#!/usr/bin/env bash
# Submits an exact command to Slurm: a job array of shards, then one job that combines them.
#
#   scripts/slurm.sh 8 partition 1000 1000 --work-dir work --output z1000.txt
#
# The work directory and the exact binary must be visible from every node. CPUS sets the cores
# of each job; sbatch reads SBATCH_PARTITION, SBATCH_TIMELIMIT and SBATCH_MEM_PER_NODE itself.
set -euo pipefail

if [[ $# -lt 2 || ! $1 =~ ^[1-9][0-9]*$ || " $* " != *" --work-dir"[\ =]* ]]; then
  echo "usage: $0 SHARDS COMMAND ARGUMENTS... --work-dir DIR" >&2
  exit 2
fi
shards=$1
shift
cpus=${CPUS:-1}
exact=$(command -v exact) || { echo "$0: exact is not on the PATH" >&2; exit 2; }

# The arguments reach the jobs as arguments, so they need no quoting.
array=$(sbatch --parsable --job-name=exact-shard --array="1-$shards" --cpus-per-task="$cpus" \
  /dev/stdin "$exact" "$@" --threads "$cpus" <<'JOB'
#!/bin/sh
exec "$@" --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT"
JOB
)
# The last job computes whatever is missing, so it runs even if a shard has failed.
sbatch --job-name=exact-combine --dependency="afterany:${array%%;*}" --cpus-per-task="$cpus" \
  /dev/stdin "$exact" "$@" --threads "$cpus" <<'JOB'
#!/bin/sh
exec "$@"
JOB
