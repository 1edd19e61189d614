#!/bin/bash
# status, report ratios, report table and the queue on a file with a million runs.
# shellcheck source=tests/bench/common.bash
source "$(dirname "$0")/common.bash"
echo "A million runs"

{
    packdb generate class-5 --suite s --items 60 --count 500
    packdb backup empty.sqlite
    packdb submit --suite s --algorithm hff,maxrects
    packdb work --drain
} 2>/dev/null
# These algorithms give one packing for every seed, so the copies are the rows that they would store.
query "INSERT INTO job (experiment_id, instance_id, alias_id, method_id, seed, time_limit, step_limit, memory_limit, state)
       SELECT experiment_id, instance_id, alias_id, method_id, value, 0, 0, 0, 'done'
       FROM job CROSS JOIN generate_series(2, 1000) ORDER BY job.id;
       INSERT INTO run (job_id, status, packing_id, cpu_s, wall_s, peak_kb, steps, algorithm_version, environment_id)
       SELECT copy.id, status, packing_id, cpu_s, wall_s, peak_kb, steps, algorithm_version, environment_id
       FROM job AS copy
       CROSS JOIN job ON (job.instance_id, job.experiment_id, job.method_id, job.seed)
                       = (copy.instance_id, copy.experiment_id, copy.method_id, 1)
       CROSS JOIN run ON job_id = job.id WHERE copy.seed > 1"
judge "runs" "$(query "SELECT count(*) FROM run")" ">=" 1000000
measure packdb status
judge "status, seconds" "$WALL_S" "<=" 0.2
measure packdb report ratios
judge "report ratios, seconds" "$WALL_S" "<=" 3
measure packdb report table
judge "report table, seconds" "$WALL_S" "<=" 5

declare -A seconds
for file in empty packdb; do
    packdb --db $file.sqlite submit --experiment more --suite s --algorithm maxrects:order=random --seeds 1-16 2>/dev/null
    sync
    measure packdb --db $file.sqlite work --drain
    seconds[$file]=$WALL_S
done
judge "8,000 more jobs, % of the rate on an empty file" "$(calculate "100 * ${seconds[empty]} / ${seconds[packdb]}" 0)" ">=" 80
