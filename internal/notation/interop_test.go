package notation_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"matroiddb/internal/canon"
	"matroiddb/internal/matroid"
	"matroiddb/internal/notation"
	"matroiddb/internal/testkit"
)

// system is a real program, with a script that examines our files.
//
// The script is testdata/interop/examine plus the format's extension. It runs in a folder with the files one0, one1,
// ... (each a matroid), all (an export of them), none (an export of nothing) and cut (an export cut short).
// It prints blocks, each after a line "@ KIND NAME", where NAME is the number of a file, or a key:
//
//	@ invariants   n, the rank, the numbers of bases and of coatoms, and Tutte's T(2,3) or else -
//	@ printed      the matroid, in one of the ways that the system prints it
//	@ matrix       a matrix as the system prints it, then a line "=", then its nonbases as the system finds them;
//	               NAME is the query for the matrix
//	@ count        for all, none and cut: how many matroids were loaded, or "refused"
type system struct {
	format    notation.Format
	program   string
	arguments []string
}

func (s system) run(t *testing.T, matroids []matroid.Matroid) (output string) {
	folder := t.TempDir()
	script, err := os.ReadFile("testdata/interop/examine" + s.format.Extension())
	if err != nil {
		t.Fatal(err)
	}
	all := export(t, s.format, matroids...)
	files := map[string]string{
		"examine": string(script), "all": all, "none": export(t, s.format), "cut": strings.TrimSuffix(all, s.format.Footer()),
	}
	for i, m := range matroids {
		files[fmt.Sprint("one", i)] = string(s.format.Append(nil, m))
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name+s.format.Extension()), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var complaints strings.Builder
	command := exec.CommandContext(t.Context(), testkit.Program(t, s.program), append(s.arguments, "examine"+s.format.Extension())...)
	command.Dir, command.Stderr = folder, &complaints
	command.Env = append(os.Environ(), "DOT_SAGE="+folder, "POLYMAKE_USER_DIR="+folder)
	printed, err := command.Output()
	if err != nil {
		t.Fatalf("%v\n%s\n%s", err, printed, &complaints)
	}
	return string(printed)
}

func (s system) check(t *testing.T) {
	matroids := samples(t)
	byName := map[string]matroid.Matroid{}
	for i, m := range matroids {
		byName[fmt.Sprint(i)], byName[keyOf(t, m).String()] = m, m
	}
	counts := map[string]string{"all": fmt.Sprint(len(matroids)), "none": "0", "cut": "refused"}
	seen := map[string]int{}
	for _, block := range strings.Split("\n"+s.run(t, matroids), "\n@ ")[1:] {
		heading, text, _ := strings.Cut(block, "\n")
		kind, name, _ := strings.Cut(heading, " ")
		m := byName[name]
		switch seen[kind]++; kind {
		case "invariants":
			if got, want := strings.Fields(text), invariants(m); !slices.Equal(got, want) && !slices.Equal(got, append(want[:4:4], "-")) {
				t.Errorf("%v has the invariants %v, want %v", m, got, want)
			}
		case "printed":
			if got := mustRead(t, "", text).Matroid; keyOf(t, got) != keyOf(t, m) {
				t.Errorf("%v is printed as\n%s\nwhich gives %v", m, text, got)
			}
		case "matrix":
			matrix, nonbases, _ := strings.Cut(text, "\n=\n")
			got := mustRead(t, name, matrix).Matroid
			if want := mustRead(t, fmt.Sprint("as=nonbases&n=", got.N()), nonbases).Matroid; canon.KeyOf(got) != canon.KeyOf(want) {
				t.Errorf("%s\ngives %v, want %v", matrix, got, want)
			}
		case "count":
			if got := strings.TrimSpace(text); got != counts[name] {
				t.Errorf("the export %s: got %s, want %s", name, got, counts[name])
			}
		}
	}
	if seen["invariants"] != len(byName) || seen["printed"] < len(matroids) || seen["matrix"] == 0 || seen["count"] != len(counts) {
		t.Errorf("the script printed only %v", seen)
	}
}

// invariants has T(2,3), the sum of 2^(|S| - rank S) over the subsets S, straight from that definition.
func invariants(m matroid.Matroid) []string {
	coatoms, tutte := slices.Collect(m.Coatoms()), 0
	for set := range m.Atoms() + 1 {
		rank := min(set.Len(), 3)
		if rank == 3 && slices.ContainsFunc(coatoms, func(coatom matroid.Set) bool { return coatom.Contains(set) }) {
			rank = 2
		}
		tutte += 1 << (set.Len() - rank)
	}
	bases := subsets(m.N(), 3, func(s matroid.Set) bool { return !collinear(m, s) })
	return strings.Fields(fmt.Sprint(m.N(), 3, len(bases), len(coatoms), tutte))
}

func TestInteropGAP(t *testing.T) {
	system{notation.GAP, "gap", []string{"-q", "-A", "-T"}}.check(t)
}

func TestInteropMacaulay2(t *testing.T) {
	testkit.Long(t)
	system{notation.Macaulay2, "M2", []string{"--script"}}.check(t)
}
