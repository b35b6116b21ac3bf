package endtoend

import (
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"
)

// cell means the same in both languages.
const cell = "6*7"

// compare reports the median of a measurement on dqrepl and, where it is
// installed, how many times longer Python's own kernel takes.
func compare(b *testing.B, peerRuns int, prepare func(argv []string) (measure func() time.Duration)) {
	median := func(times []time.Duration) float64 {
		slices.Sort(times)
		return times[len(times)/2].Seconds() * 1000
	}
	var ours, theirs []time.Duration
	for measure := prepare(kernelCommand(b)); b.Loop(); {
		ours = append(ours, measure())
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(ours), "median-ms")

	if exec.Command("/usr/bin/python3", "-c", "import ipykernel").Run() != nil {
		return
	}
	measure := prepare([]string{"/usr/bin/python3", "-m", "ipykernel", "-f", "{connection_file}"})
	for range peerRuns {
		theirs = append(theirs, measure())
	}
	b.ReportMetric(median(theirs)/median(ours), "ipykernel/dqrepl")
}

// BenchmarkLaunch runs from starting the process to the reply to its first cell.
func BenchmarkLaunch(b *testing.B) {
	compare(b, 3, func(argv []string) func() time.Duration {
		return func() time.Duration {
			start := time.Now()
			k := launch(b, argv)
			defer k.cmd.Process.Kill()
			if reply := k.Shell.Reply(k.Start(cell)); reply["status"] != "ok" {
				b.Fatal(reply)
			}
			return time.Since(start)
		}
	})
}

// BenchmarkRoundTrip runs from sending a cell to having its reply, its value and "idle".
func BenchmarkRoundTrip(b *testing.B) {
	compare(b, 200, func(argv []string) func() time.Duration {
		k := launch(b, argv)
		k.Shell.Reply(k.Start(cell))
		return func() time.Duration {
			start := time.Now()
			k.Expect(cell, "42\n")
			return time.Since(start)
		}
	})
}

// BenchmarkInterrupt runs from the signal to the reply, which includes the wait for queued cells.
func BenchmarkInterrupt(b *testing.B) {
	k := launch(b, kernelCommand(b))
	for b.Loop() {
		b.StopTimer()
		id := k.Start(`print("started"); while true { M = random(40); F = factor(M) }`)
		k.Await(id, "stream")
		b.StartTimer()
		check(b, k.cmd.Process.Signal(os.Interrupt))
		if reply := k.Shell.Reply(id); reply["ename"] != "KeyboardInterrupt" {
			b.Fatal(reply)
		}
	}
}

// BenchmarkMemory reports the kernel's resident memory as 10,000 different cells go by.
func BenchmarkMemory(b *testing.B) {
	for b.Loop() {
		k := launch(b, kernelCommand(b))
		for n := 1; n <= 10_000; n++ {
			if reply, _ := k.Execute(fmt.Sprintf("M = (t - %d i)(t - j - eps k); factor(M)", n)); reply["status"] != "ok" {
				b.Fatal(reply)
			}
			if n == 1000 || n == 5000 || n == 10_000 {
				b.ReportMetric(residentMB(b, k.cmd.Process.Pid), fmt.Sprintf("MB@%d", n))
			}
		}
		k.shutDown(b)
	}
}

func residentMB(b *testing.B, pid int) float64 {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	if err != nil {
		b.Skip("memory is read from Linux's /proc")
	}
	var kilobytes float64
	_, rest, _ := strings.Cut(string(status), "VmRSS:")
	_, err = fmt.Sscan(rest, &kilobytes)
	check(b, err)
	return kilobytes / 1024
}
