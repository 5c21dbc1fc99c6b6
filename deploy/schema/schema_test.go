// Package schema checks the files for Kubernetes and Compose with the types and loaders of those projects. It is a
// module of its own, so that the product does not depend on them.
package schema

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/compose-spec/compose-go/v2/loader"
	"github.com/compose-spec/compose-go/v2/types"
	apps "k8s.io/api/apps/v1"
	batch "k8s.io/api/batch/v1"
	core "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/serializer"
)

// decode returns the objects of a file. It fails on a field that is unknown, repeated, or of the wrong type.
func decode(t *testing.T, path string) (objects []runtime.Object) {
	scheme := runtime.NewScheme()
	builder := runtime.NewSchemeBuilder(apps.AddToScheme, batch.AddToScheme, core.AddToScheme)
	if err := builder.AddToScheme(scheme); err != nil {
		t.Fatal(err)
	}
	decoder := serializer.NewCodecFactory(scheme, serializer.EnableStrict).UniversalDeserializer()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for document := range strings.SplitSeq(string(text), "\n---\n") {
		object, _, err := decoder.Decode([]byte(document), nil, nil)
		if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		objects = append(objects, object)
	}
	return objects
}

func TestJob(t *testing.T) {
	job := decode(t, "../kubernetes/ingest.yaml")[0].(*batch.Job).Spec
	if *job.CompletionMode != batch.IndexedCompletion {
		t.Error("the pods get no index")
	}
	container := job.Template.Spec.Containers[0]
	if !slices.Contains(container.Env, core.EnvVar{Name: "MATROIDDB_SHARDS", Value: strconv.Itoa(int(*job.Completions))}) {
		t.Error("MATROIDDB_SHARDS is not the number of completions")
	}
}

func TestServer(t *testing.T) {
	objects := decode(t, "../kubernetes/server.yaml")
	deployment, service := objects[0].(*apps.Deployment).Spec, objects[1].(*core.Service).Spec
	for _, selector := range []labels.Set{deployment.Selector.MatchLabels, service.Selector} {
		if !selector.AsSelector().Matches(labels.Set(deployment.Template.Labels)) {
			t.Errorf("%v does not select the pods", selector)
		}
	}
	container := deployment.Template.Spec.Containers[0]
	for _, port := range []string{
		service.Ports[0].TargetPort.String(),
		container.LivenessProbe.HTTPGet.Port.String(), container.ReadinessProbe.HTTPGet.Port.String(),
	} {
		if port != container.Ports[0].Name {
			t.Errorf("the container has no port %s", port)
		}
	}
}

func TestCompose(t *testing.T) {
	load := func(environment types.Mapping) (*types.Project, error) {
		details := types.ConfigDetails{
			WorkingDir: "../..", ConfigFiles: types.ToConfigFiles([]string{"../../compose.yaml"}), Environment: environment,
		}
		return loader.LoadWithContext(t.Context(), details, loader.WithProfiles([]string{"test"}))
	}
	const variable = "MATROIDDB_ARANGO_PASSWORD"
	for _, environment := range []types.Mapping{{}, {variable: ""}} {
		if _, err := load(environment); err == nil || !strings.Contains(err.Error(), variable) {
			t.Errorf("without a password: got %v, want a demand for one", err)
		}
	}
	project, err := load(types.Mapping{variable: "chosen"})
	if err != nil {
		t.Fatal(err)
	}
	for name, variable := range map[string]string{
		"arangodb": "ARANGO_ROOT_PASSWORD", "server": variable, "store-test": "MATROIDDB_TEST_ARANGO_PASSWORD",
	} {
		if password := project.Services[name].Environment[variable]; password == nil || *password != "chosen" {
			t.Errorf("%s does not get the password", name)
		}
	}
	for name, service := range project.Services {
		for _, port := range service.Ports {
			if port.HostIP != "127.0.0.1" {
				t.Errorf("%s opens port %s beyond the loopback interface", name, port.Published)
			}
		}
	}
}
