//go:build interop && linux

package deploy

import (
	"encoding/json"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// buildImage builds the Dockerfile as the image matroiddb, with nothing from a registry.
func buildImage(t *testing.T) {
	needs(t, "buildah")
	storage := filepath.Join(t.TempDir(), "storage.conf")
	check(t, os.WriteFile(storage,
		[]byte("[storage]\ndriver = 'vfs'\ngraphroot = '"+t.TempDir()+"'\nrunroot = '"+t.TempDir()+"'\n"), 0o600))
	t.Setenv("CONTAINERS_STORAGE_CONF", storage)
	t.Setenv("BUILDAH_ISOLATION", "chroot")

	// The builder is an empty image into which this machine's Go is mounted. It has no shell and no certificates.
	builder := run(t, "buildah", "from", "scratch")
	run(t, "buildah", "copy", builder, t.TempDir(), "/tmp")
	run(t, "buildah", "config", "--env", "HOME=/tmp", "--env", "GOPROXY=off",
		"--env", "GOMODCACHE=/modules", "--env", "GOCACHE=/cache", builder)
	run(t, "buildah", "commit", builder, "builder")
	run(t, "go", "mod", "download")
	// The format of Docker is the one that has health checks.
	args := []string{"bud", "--pull-never", "--format=docker", "--tag=matroiddb",
		"--build-arg=BUILDER=localhost/builder", "--build-arg=COMMIT=c0ffee1"}
	for name, inside := range map[string]string{"GOROOT": "/usr/local/go", "GOMODCACHE": "/modules", "GOCACHE": "/cache"} {
		args = append(args, "--volume="+run(t, "go", "env", name)+":"+inside)
	}
	run(t, "buildah", append(args, "..")...)
}

func get(url string) string {
	response, err := http.Get(url)
	if err != nil {
		return err.Error()
	}
	defer response.Body.Close()
	body, _ := io.ReadAll(response.Body) // a body that is cut short fails the caller's check
	return string(body)
}

func TestImage(t *testing.T) {
	buildImage(t)
	var image struct {
		Docker struct {
			Config struct {
				User        string
				Entrypoint  []string
				Volumes     map[string]struct{}
				Healthcheck struct{ Test []string }
			}
		}
	}
	check(t, json.Unmarshal([]byte(run(t, "buildah", "inspect", "--type=image", "matroiddb")), &image))
	config := image.Docker.Config
	if _, ok := config.Volumes["/matroid-data"]; !ok || config.User != "65532:65532" || len(config.Healthcheck.Test) < 2 {
		t.Fatalf("the image lacks its volume, its user or its health check: %+v", config)
	}

	// The container shares this machine's network, so the server is kept to the loopback interface.
	address := "127.0.0.1:" + freePort(t)
	container := run(t, "buildah", "from", "--pull-never", "matroiddb")
	inside := []string{"run", "--env=MATROIDDB_LISTEN=" + address, container, "--"}
	healthCheck := slices.Concat(inside, config.Healthcheck.Test[1:])
	if exec.Command("buildah", healthCheck...).Run() == nil {
		t.Error("the health check passes without a server")
	}
	start(t, "buildah", slices.Concat(inside, config.Entrypoint, []string{"--max-n=9"})...)
	var status struct{ Complete bool }
	await(t, "the server has all matroids", func() bool {
		return json.Unmarshal([]byte(get("http://"+address+"/status")), &status) == nil && status.Complete
	})
	run(t, "buildah", healthCheck...)

	if text := get("http://" + address + "/status"); !strings.Contains(text, "c0ffee1") {
		t.Errorf("the status does not name the commit: %s", text)
	}
	var list struct{ Total int }
	text := get("http://" + address + "/matroids?n=7&multiplicities=0,7&characteristic=2")
	if json.Unmarshal([]byte(text), &list) != nil || list.Total != 1 {
		t.Errorf("the Fano plane is not found: %s", text)
	}
	run(t, "buildah", append(inside, "/usr/local/bin/matroids", "verify")...)
}
