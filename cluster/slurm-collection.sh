#!/bin/sh
# Runs `conformatch collection` on a Slurm cluster: an array of shards, then one job that gathers them.
#
#   slurm-collection.sh SHARDS MESH_FOLDER --out FOLDER [more options of conformatch collection]
#
# The folders must be on a file system that every node sees. Run it again to finish an interrupted run.
#
#   CONFORMATCH  the program                              default: conformatch, from PATH
#   CPUS         cores for each job                       default: 4
#   SHARD_ARGS   more sbatch options for the shards       such as "--time=4:00:00 --mem-per-cpu=500M"
#   GATHER_ARGS  the same for the gathering job
#
# sbatch's own variables, such as SBATCH_PARTITION and SBATCH_ACCOUNT, apply to both.
set -eu

case "${1:-}" in
  '' | *[!0-9]* | 0*)
    echo "Usage: $0 SHARDS MESH_FOLDER --out FOLDER [options]" >&2
    exit 2
    ;;
esac
shards=$1
shift

if ! program=$(command -v "${CONFORMATCH:-conformatch}"); then
  echo "${CONFORMATCH:-conformatch} was not found. Put it on PATH, or name it in CONFORMATCH." >&2
  exit 1
fi

# The jobs get the user's words as arguments, never as code, so any folder name is safe.
job=$(mktemp)
trap 'rm -f "$job"' EXIT
cat > "$job" <<'EOF'
#!/bin/sh
shards=$1
shift
if [ "$shards" != gather ]; then set -- "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards"; fi
exec "$@" --jobs "$SLURM_CPUS_PER_TASK"
EOF

# The option lists are split into words on purpose.
# shellcheck disable=SC2086
array=$(sbatch --parsable --job-name=conformatch --cpus-per-task="${CPUS:-4}" --array="1-$shards" \
  --output=conformatch-%A-%a.log ${SHARD_ARGS:-} "$job" "$shards" "$program" collection "$@")
array=${array%%;*}

# afterany: the gathering job computes whatever a failed shard has left undone.
# shellcheck disable=SC2086
gather=$(sbatch --parsable --job-name=conformatch-gather --cpus-per-task="${CPUS:-4}" --dependency="afterany:$array" \
  --output=conformatch-%j.log ${GATHER_ARGS:-} "$job" gather "$program" collection "$@")

echo "Submitted $shards shards as job $array, and job ${gather%%;*} to gather them."
