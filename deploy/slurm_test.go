//go:build interop && linux

package deploy

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"matroiddb/internal/store"
	"matroiddb/internal/store/sqlite"
)

const slurmConfiguration = `ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={controller}
SlurmdPort={node}
SlurmUser=root
AuthType=auth/none
CredType=cred/none
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
StateSaveLocation={state}
SlurmdSpoolDir={spool}
SlurmctldPidFile={state}/pid
SlurmdPidFile={spool}/pid
NodeName={host} NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=ALL Default=YES State=UP
`

// startSlurm starts a cluster of this one machine, and points Slurm's commands at it.
func startSlurm(t *testing.T) {
	needs(t, "slurmctld", "slurmd", "sbatch", "sinfo", "squeue")
	host := run(t, "hostname", "-s")
	// The daemons listen on the address of the host, and take anyone's word for who they are.
	addresses, err := net.LookupHost(host)
	if err != nil || !slices.Equal(addresses, []string{"127.0.0.1"}) {
		t.Skipf("%s resolves to %v, and a Slurm without authentication is safe only on 127.0.0.1", host, addresses)
	}
	path := filepath.Join(t.TempDir(), "slurm.conf")
	check(t, os.WriteFile(path, []byte(strings.NewReplacer("{host}", host, "{controller}", freePort(t), "{node}", freePort(t),
		"{state}", t.TempDir(), "{spool}", t.TempDir()).Replace(slurmConfiguration)), 0o600))
	t.Setenv("SLURM_CONF", path)
	start(t, "slurmctld", "-D")
	start(t, "slurmd", "-D")
	await(t, "the node is idle", func() bool {
		state, _ := exec.Command("sinfo", "--noheader", "--format=%t").Output() // it fails until the controller is up
		return string(state) == "idle\n"
	})
}

// submit runs submit.sh, and returns the state in which the merge ended, and its log.
func submit(t *testing.T, folder string) (state, log string) {
	_, merge, _ := strings.Cut(run(t, "slurm/submit.sh", "4", folder, "-n", "3..13"), " ")
	await(t, "the jobs have ended", func() bool { return run(t, "squeue", "--noheader") == "" })
	text, err := os.ReadFile(filepath.Join(folder, "logs", "merge-"+merge+".log"))
	check(t, err)
	return run(t, "squeue", "--noheader", "--states=all", "--format=%T", "--jobs", merge), string(text)
}

func entries(t *testing.T, folder string) []store.Entry {
	reader, err := sqlite.OpenReader(t.Context(), folder)
	check(t, err)
	defer reader.Close()
	all, err := reader.ByKey(t.Context(), store.Scan{Limit: 1 << 20})
	check(t, err)
	return all
}

func TestSlurmArrayJob(t *testing.T) {
	startSlurm(t)
	matroids := filepath.Join(t.TempDir(), "matroids")
	run(t, "go", "build", "-o", matroids, "../cmd/matroids")
	t.Setenv("MATROIDS", matroids)

	// A file in the place of its folder makes one shard fail.
	folder := filepath.Join(t.TempDir(), "a run")
	obstacle := filepath.Join(folder, "shard-2")
	check(t, os.Mkdir(folder, 0o700))
	check(t, os.WriteFile(obstacle, nil, 0o600))
	if state, log := submit(t, folder); state != "FAILED" || !strings.Contains(log, "shard-2") {
		t.Errorf("without a shard, the merge is %s:\n%s", state, log)
	}

	check(t, os.Remove(obstacle))
	if state, log := submit(t, folder); state != "COMPLETED" {
		t.Fatalf("the merge is %s:\n%s", state, log)
	}
	single := t.TempDir()
	run(t, matroids, "ingest", "-n", "3..13", "--data", single)
	got, want := entries(t, filepath.Join(folder, "matroid-data")), entries(t, single)
	if !slices.EqualFunc(got, want, func(a, b store.Entry) bool { return a.Key == b.Key && a.Class == b.Class }) {
		t.Errorf("the %d merged matroids are not the %d of a single run", len(got), len(want))
	}
	var sizes []int
	total := 0
	for shard := range 4 {
		sizes = append(sizes, len(entries(t, filepath.Join(folder, fmt.Sprint("shard-", shard)))))
		total += sizes[shard]
	}
	if total != len(want) || slices.Min(sizes) == 0 {
		t.Errorf("the shards have %v matroids, and should share the %d", sizes, len(want))
	}
}
