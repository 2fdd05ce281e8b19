#!/bin/sh
# Runs `conformatch collection` on a Slurm cluster: an array of shards, then one job that gathers them and fits the atlas.
#
#   slurm-collection.sh SHARDS MESH_FOLDER --out FOLDER [more options of conformatch collection]
#
# With --pairs nearest the shards work in four rounds, so four arrays follow one another.
# The folders must be on a file system that every node sees. If a shard fails or is cancelled, the jobs after it are
# cancelled too. Run the script again then: finished pairs are kept.
#
# SHARDS must be less than the cluster's MaxArraySize, which is 1001 unless `scontrol show config` says otherwise.
# That limits the shards and not the specimens: fewer shards each take longer, so give them more CPUS or time.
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

limit=$(scontrol show config 2>/dev/null | sed -n 's/^MaxArraySize *= *\([0-9][0-9]*\).*/\1/p')
if [ -n "$limit" ] && [ "$shards" -ge "$limit" ]; then
  echo "This cluster's MaxArraySize is $limit, so an array holds fewer shards than that. Ask for fewer, with more CPUS." >&2
  exit 2
fi

# A typed --pairs goes before that of a --settings file.
pairs=
recorded=
before=
for word in "$@"; do
  case "$before=$word" in
    --pairs=*) pairs=$word ;;
    *=--pairs=*) pairs=${word#--pairs=} ;;
    --settings=* | *=--settings=*)
      if grep -qs '"pairs": *"nearest"' -- "${word#--settings=}"; then recorded=nearest; fi
      ;;
  esac
  before=$word
done
rounds=1
if [ "${pairs:-$recorded}" = nearest ]; then rounds=4; fi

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

# afterok: were a cancelled array to start the gathering job, that one job would compute every pair.
# The option lists are split into words on purpose.
after=
arrays=
while [ "$rounds" -gt 0 ]; do
  # shellcheck disable=SC2086
  array=$(sbatch --parsable --job-name=conformatch --cpus-per-task="${CPUS:-4}" --array="1-$shards" $after \
    --output=conformatch-%A-%a.log ${SHARD_ARGS:-} "$job" "$shards" "$program" collection "$@")
  array=${array%%;*}
  after="--dependency=afterok:$array --kill-on-invalid-dep=yes"
  arrays="${arrays:+$arrays, }$array"
  rounds=$((rounds - 1))
done

# shellcheck disable=SC2086
gather=$(sbatch --parsable --job-name=conformatch-gather --cpus-per-task="${CPUS:-4}" $after \
  --output=conformatch-%j.log ${GATHER_ARGS:-} "$job" gather "$program" collection "$@")

echo "Submitted $shards shards as job $arrays, and job ${gather%%;*} to gather them."
