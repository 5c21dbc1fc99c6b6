//go:build interop && linux

package deploy

import (
	"bytes"
	"net"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"matroiddb/internal/testkit"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// needs skips the test unless it runs as root and has the programs.
func needs(t *testing.T, programs ...string) {
	for _, program := range programs {
		testkit.Program(t, program)
	}
	if os.Geteuid() != 0 {
		if os.Getenv("CI") == "true" {
			t.Fatal("this test needs root")
		}
		t.Skip("this test needs root")
	}
}

// run returns the standard output of a command, which must succeed.
func run(t *testing.T, program string, args ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	command := exec.Command(program, args...)
	command.Stderr = &stderr
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s %s: %v\n%s%s", program, strings.Join(args, " "), err, output, &stderr)
	}
	return strings.TrimSpace(string(output))
}

// start runs a command, and what it starts, until the test ends.
func start(t *testing.T, program string, args ...string) {
	var output bytes.Buffer
	command := exec.Command(program, args...)
	command.Stdout, command.Stderr, command.WaitDelay = &output, &output, 5*time.Second
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	check(t, command.Start())
	t.Cleanup(func() {
		signal := func(s syscall.Signal) { _ = syscall.Kill(-command.Process.Pid, s) } // it may have ended already
		signal(syscall.SIGTERM)
		defer time.AfterFunc(20*time.Second, func() { signal(syscall.SIGKILL) }).Stop()
		if err := command.Wait(); t.Failed() {
			t.Logf("%s ended with %v:\n%s", program, err, &output)
		}
	})
}

func await(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(3 * time.Minute); !done(); time.Sleep(500 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

func freePort(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	defer listener.Close()
	return strconv.Itoa(listener.Addr().(*net.TCPAddr).Port)
}
