#!/bin/sh
# Stands for sbatch, squeue, scontrol and scancel, after the name that it is called by. Queued tasks
# run when squeue lists them. Its state is in $FAKE, where a test may put these files:
#   config         more lines for `scontrol show config`
#   limit          the most tasks that the account may have queued
#   cluster        the only cluster on which the jobs can be seen
#   PROGRAM.fails  what the next call says, in place of working
#   answer.fails   what the next sbatch says, after it has taken the job
set -eu
program=$(basename "$0")
echo "$program $*" >>"$FAKE/calls"

fail_once() {
    [ -e "$FAKE/$1.fails" ] || return 0
    cat "$FAKE/$1.fails" >&2
    rm "$FAKE/$1.fails"
    exit 1
}

submit() {
    while [ "$1" != --chdir ]; do
        case $1 in
        --array=*) last=${1#--array=0-} && last=${last%\%*} ;;
        --cpus-per-task=*) cpus=${1#*=} ;;
        esac
        shift
    done
    shift 2
    if [ -e "$FAKE/limit" ] && [ $(($(wc -l <"$FAKE/queue") + last)) -ge "$(cat "$FAKE/limit")" ]; then
        echo 'sbatch: error: QOSMaxSubmitJobPerUserLimit' >&2
        exit 1
    fi
    job=$(($(wc -l <"$FAKE/jobs") + 100))
    echo "$job" >>"$FAKE/jobs"
    printf '%s\0' "$@" >"$FAKE/$job.command"
    seq 0 "$last" | sed "s/.*/$job & $cpus/" | tee -a "$FAKE/tasks" >>"$FAKE/queue"
    fail_once answer
    echo "$job${cluster:+;$cluster}"
}

list() {
    if [ -n "$cluster" ]; then
        case "$*" in *"--clusters=$cluster"*) echo "CLUSTER: $cluster" ;; *) return ;; esac
    fi
    case "$*" in *--states=all*) exec cat "$FAKE/jobs" ;; esac
    while read -r job index _; do
        echo "$job"
        SLURM_ARRAY_TASK_ID=$index xargs -0 sh <"$FAKE/$job.command"
    done <"$FAKE/queue"
    : >"$FAKE/queue"
}

touch "$FAKE/queue" "$FAKE/jobs" "$FAKE/config"
cluster=$(cat "$FAKE/cluster" 2>/dev/null || true)
fail_once "$program"
case $program in
sbatch) submit "$@" ;;
squeue) list "$@" ;;
scontrol) echo 'MaxArraySize = 1001' | cat - "$FAKE/config" ;;
scancel) : >"$FAKE/queue" ;;
esac
