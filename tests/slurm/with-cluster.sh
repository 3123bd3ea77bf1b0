#!/usr/bin/env bash
# with-cluster.sh FOLDER: starts a one-node Slurm whose files are all in FOLDER, prints "ready PID", and stops it when
# standard input closes. It runs in a network namespace of its own, which clients join with `nsenter --net -t PID`.
set -euo pipefail
folder=$1
if [ "${2:-}" != inside ]; then exec unshare --net "$0" "$folder" inside; fi

ip link set lo up
# Without a second address, the resolver takes the machine to have no IPv4.
ip address add 127.0.0.2/8 dev lo
node=$(hostname -s)
mkdir -p "$folder/state" "$folder/spool"
echo "CgroupPlugin=cgroup/v1" >"$folder/cgroup.conf"
cat >"$folder/slurm.conf" <<CONF
ClusterName=spoor
SlurmctldHost=$node(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_Core
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
MaxArraySize=2
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
SlurmctldLogFile=$folder/slurmctld.log
SlurmdLogFile=$folder/slurmd.log
NodeName=$node NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
PartitionName=main Nodes=$node Default=YES State=UP
PartitionName=ecology Nodes=$node State=UP
CONF
export SLURM_CONF=$folder/slurm.conf PATH=$PATH:/usr/sbin
trap 'scancel --me || true; kill $(jobs -p); wait' EXIT
slurmctld -D >/dev/null 2>&1 &
slurmd -D >/dev/null 2>&1 &
for _ in $(seq 60); do
  if sinfo --noheader --format=%t 2>/dev/null | grep -qx idle; then
    echo "ready $$"
    cat >/dev/null
    exit
  fi
  sleep 1
done
cat "$folder"/*.log >&2
exit 1
