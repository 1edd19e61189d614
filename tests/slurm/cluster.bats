#!/usr/bin/env bats
# Runs experiments through a one-node cluster that lives in a temporary folder. It needs root.
load ../cli/helpers

setup_file() {
    CLUSTER=$(mktemp -d)
    export CLUSTER SLURM_CONF=$CLUSTER/slurm.conf
    chmod 755 "$CLUSTER"
    mkdir "$CLUSTER"/{state,spool}
    (umask 077 && head -c 128 /dev/urandom >"$CLUSTER/key")
    read -r control node < <(python3 -c 'import socket
sockets = [socket.create_server(("127.0.0.1", 0)) for _ in range(2)]
print(*(each.getsockname()[1] for each in sockets))')
    cat >"$SLURM_CONF" <<END
ClusterName=packdb
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=$control
SlurmdPort=$node
SlurmUser=root
AuthInfo=socket=$CLUSTER/munge
StateSaveLocation=$CLUSTER/state
SlurmdSpoolDir=$CLUSTER/spool
SlurmctldPidFile=$CLUSTER/slurmctld.pid
SlurmdPidFile=$CLUSTER/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
ReturnToService=2
MaxArraySize=3
NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=node Default=YES
END
    munged --foreground --force --socket="$CLUSTER/munge" --key-file="$CLUSTER/key" \
        --pid-file="$CLUSTER/munged.pid" --seed-file="$CLUSTER/seed" >"$CLUSTER/munged.log" 2>&1 3>&- &
    patiently test -S "$CLUSTER/munge"
    slurmctld -D >"$CLUSTER/slurmctld.log" 2>&1 3>&- &
    slurmd -D -N node >"$CLUSTER/slurmd.log" 2>&1 3>&- &
    patiently node_is_idle || ! tail "$CLUSTER"/*.log
}

teardown_file() {
    scancel --partition all || true
    cat "$CLUSTER"/*.pid | xargs kill
    sleep 1
    rm -rf "$CLUSTER"
}

patiently() {
    for _ in {1..200}; do
        "$@" && return
        sleep 0.2
    done
    return 1
}

node_is_idle() {
    [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]
}

queue_is_empty() {
    [[ -z $(squeue --noheader) ]]
}

a_task_runs() {
    [[ -n $(squeue --noheader --states=running) ]]
}

@test "an experiment goes through the cluster and comes back" {
    packdb generate class-5 --suite s --count 10
    packdb submit --experiment "a trial" --suite s --algorithm hff,auto --time-limit 0.1
    says 0 "submitted 20 jobs in 3 shards" slurm --experiment "a trial" --count 3 -- --time=5 --array=%2
    patiently queue_is_empty
    gives "SELECT count(*) FROM results WHERE status = 'ok'" 20
    says 0 "no job of the experiment is missing" slurm --experiment "a trial" --count 3
    packdb verify
}

@test "a task that gets SIGTERM saves its runs, and only the rest is submitted again" {
    packdb generate perfect --suite s --items 150
    packdb submit --suite s --algorithm nfdh --seeds 1-5 --priority 1
    packdb submit --suite s --algorithm containers --time-limit 6
    array=$(packdb slurm --experiment default --count 1 2>&1 | sed "s/.*Slurm's job \([0-9]*\).*/\1/")
    says 1 "still at work" slurm --experiment default --count 1
    patiently a_task_runs
    sleep 2
    scancel "$array"
    patiently queue_is_empty
    gives "SELECT algorithm, count(*) FROM results" "nfdh|5"
    says 0 "submitted 1 job in 1 shard" slurm --experiment default --count 4
    patiently queue_is_empty
    gives "SELECT count(*), sum(status = 'ok') FROM results" "6|6"
}
