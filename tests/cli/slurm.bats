#!/usr/bin/env bats
# `packdb slurm` against stand-ins for Slurm's commands, which note their arguments. The tests then
# run the jobs by hand. tests/slurm has a real cluster.
# shellcheck disable=SC2016 # the scripts expand their own words
load helpers

stand_in() {
    printf '#!/bin/bash\necho "$*" >>"%s/%s.calls"\n%s\n' "$PWD" "$1" "$2" >"bin/$1"
    chmod +x "bin/$1"
}

# cluster MAX_ARRAY_SIZE: jobs are numbered from 101, and "job.N" holds each one's command.
cluster() {
    mkdir bin scratch
    export PATH=$PWD/bin:$PATH SLURM_TMPDIR=$PWD/scratch
    stand_in scontrol "printf 'Configuration data\nMaxArraySize            = $1\n'"
    stand_in squeue '[[ $* != *--clusters* ]] || { echo "CLUSTER: far"; cat queued 2>/dev/null; }; true'
    stand_in sbatch "id=\$((100 + \$(wc -l <sbatch.calls)))
[[ ! \$* =~ .*--array=1-([0-9]+) ]] || ((BASH_REMATCH[1] < $1)) || exit 1
[[ \$* != *--clusters* ]] || where=';far'
while [[ \$1 != */job.sh ]]; do shift; done
echo \"exec sh \$*\" >job.\$id
echo \"\$id\$where\""
    packdb generate class-5 --suite s --count 5 --items 10
    packdb submit --suite s --algorithm hff
}

task() {
    SLURM_ARRAY_TASK_ID=$2 sh "job.$1"
}

# Starts a task that finishes five quick jobs, and then stays on one until it is stopped.
start_long_task() {
    packdb solver add slow --problem bins --wall-limit 600 -- sh -c "echo began >'$PWD/began'; exec sleep 600"
    packdb submit --suite s --algorithm slow --priority -1 --where "name LIKE '%1'"
    packdb slurm --experiment default --count 1 --out out "$@"
    SLURM_ARRAY_TASK_ID=1 setsid sh job.101 3>&- &
    TASK=$!
    DAEMONS+=("-$TASK")
    await_output began
}

runs_in() {
    sqlite3 "$1" "SELECT count(*) FROM results WHERE algorithm = 'hff'"
}

@test "more shards than MaxArraySize go in several arrays, and all come back" {
    cluster 3
    says 0 "5 shards as Slurm's jobs 101,102,103; job 104 merges" slurm --experiment default --count 5 -- --time=5
    same "$(grep -o -e '--array=[^ ]*' -e 'afterany[^ ]*' sbatch.calls | xargs)" \
        "--array=1-2 --array=1-2 --array=1-1 afterany:101:102:103"
    task 101 1 && task 101 2 && task 102 1 && task 102 2 && task 103 1
    sh job.104
    gives "SELECT count(*) FROM results WHERE status = 'ok'" 5
    same "$(ls scratch)" ""
}

@test "a limit on tasks goes to the arrays alone, which then wait for each other" {
    cluster 2
    for form in '--array=%2' '-a 1-9%2' '%2'; do
        rm -f sbatch.calls
        # shellcheck disable=SC2086
        packdb slurm --experiment default --count 2 -- $form -d afterok:7 --time=5
        same "$(grep -o -e '-a [^ ]*' -e '--array=[^ ]*' -e 'after[^ ]*' -e '--time=5' sbatch.calls | xargs)" \
            "--time=5 afterok:7 --array=1-1%2 --time=5 afterany:101 --array=1-1%2 --time=5 afterany:101:102"
    done
    says 2 "the most tasks at once" slurm --experiment default --count 5 -- --array=%many
}

@test "--clusters reaches every command, and all jobs go where the first went" {
    cluster 1001
    packdb slurm --experiment default --count 2 -- -M near,far
    has "$(cat squeue.calls)" "--clusters=near,far"
    same "$(xargs <scontrol.calls)" "show config --clusters=near show config --clusters=far"
    same "$(grep -o -e '--clusters[^ ]*' -e 'afterany[^ ]*' sbatch.calls | xargs)" \
        "--clusters=near,far --clusters=far afterany:101"
    echo 101 >queued
    says 1 "job 101 is still at work" slurm --experiment default --count 2
    rm queued
    says 0 "submitted 5 jobs" slurm --experiment default --count 2 -- --clusters=far
}

@test "a task saves after a read-only look at its shard" {
    cluster 1001
    packdb slurm --experiment default --count 1 --out out
    sqlite3 -readonly out/shard-1.sqlite 'SELECT count(*) FROM jobs'
    task 101 1
    same "$(runs_in out/shard-1.sqlite)" 5
}

@test "a task that cannot save keeps its runs, and says where" {
    cluster 1001
    stand_in sleep '[[ $1 != 120 ]] || exec /bin/sleep 120'
    packdb slurm --experiment default --count 1 --out out
    stand_in cp '/bin/cp "$@" && mv out gone'
    cp out/job.sh job.sh && mv gone out
    sed -i "s|$PWD/out/job.sh|job.sh|" job.101
    run task 101 1
    same "$(runs_in scratch/*/shard.sqlite)" 5
    same "$status" 1
    has "$output" "They are in $(echo "$PWD"/scratch/*/shard.sqlite)"
}

@test "a task that gets SIGKILL has saved its finished runs" {
    cluster 1001
    start_long_task --save-every 0.2
    for _ in {1..400}; do
        [[ $(runs_in out/shard-1.sqlite) == 5 ]] && break
        sleep 0.05
    done
    kill -KILL -- "-$TASK"
    says 0 "merged 5 runs" slurm --experiment default --count 1 --out out
    same "$(echo out/*.part-*)" "out/*.part-*"
}

@test "a task that gets SIGTERM saves, also where its shard's place is taken" {
    cluster 1001
    start_long_task
    mv out/shard-1.sqlite taken.sqlite && mkdir out/shard-1.sqlite
    kill -TERM -- "-$TASK"
    wait "$TASK" || true
    same "$(ls scratch)" ""
    rmdir out/shard-1.sqlite
    says 0 "merged 5 runs" slurm --experiment default --count 1 --out out
}
