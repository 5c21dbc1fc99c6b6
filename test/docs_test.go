package test

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"matroiddb/internal/testkit"
	"matroiddb/test/program"
)

// example is a block of code with the block of its output straight after it.
var example = regexp.MustCompile("```(\\w+)\n([^`]*)```\n```text\n([^`]*)```")

// checkDocs runs the examples in a folder that has the data folder in it, against a server of the whole database.
func checkDocs(t *testing.T, s *program.Server, folder string) {
	interpreters := map[string][]string{"sh": {"sh"}, "python": {"python3"}, "gap": {"gap", "-q", "-A"}}
	for _, page := range []string{"README.md", "docs/clients.md"} {
		text, err := os.ReadFile(filepath.Join("..", page))
		examples := example.FindAllStringSubmatch(string(text), -1)
		if err != nil || len(examples) == 0 || len(examples) != strings.Count(string(text), "```text") {
			t.Fatalf("%s: %d examples, %v", page, len(examples), err)
		}
		for _, parts := range examples {
			interpreter, code, want := interpreters[parts[1]], parts[2], parts[3]
			t.Run(parts[1], func(t *testing.T) {
				for _, tool := range []string{"curl ", "sqlite3 -"} {
					if strings.Contains(code, tool) {
						testkit.Program(t, strings.Fields(tool)[0])
					}
				}
				command := exec.Command(testkit.Program(t, interpreter[0]), interpreter[1:]...)
				command.Dir, command.Stdin = folder, strings.NewReader(strings.ReplaceAll(code, "http://127.0.0.1:8080", s.URL))
				if got := string(program.Output(t, command)); got != want {
					t.Errorf("%s:\n%s\nprinted\n%s", page, code, got)
				}
			})
		}
	}
}

func TestLinksInTheDocsLeadSomewhere(t *testing.T) {
	pages, _ := filepath.Glob("../docs/*.md")
	link, notInAnchor := regexp.MustCompile(`\]\(([\w./-]+\.\w+)?(?:#([\w-]+))?\)`), regexp.MustCompile(`[^\w\n#-]`)
	for _, page := range append(pages, "../README.md") {
		text, _ := os.ReadFile(page)
		for _, parts := range link.FindAllStringSubmatch(string(text), -1) {
			target, err := os.ReadFile(filepath.Join(filepath.Dir(page), cmp.Or(parts[1], filepath.Base(page))))
			anchors := notInAnchor.ReplaceAllString(strings.ReplaceAll(strings.ToLower(string(target)), " ", "-"), "")
			if err != nil || parts[2] != "" && !strings.Contains(anchors, "#-"+parts[2]+"\n") {
				t.Errorf("%s: %s leads nowhere", page, parts[0])
			}
		}
	}
}
