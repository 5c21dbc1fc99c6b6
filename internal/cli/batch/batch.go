// Package batch is the program matroids. Results go to standard output, and logs and progress to standard error.
package batch

import (
	"encoding/json"
	"io"

	"github.com/alecthomas/kong"

	"matroiddb/internal/cli"
)

type commands struct {
	Generate generateCommand `cmd:"" help:"Print or count the matroids of a family, storing nothing."`
	Ingest   ingestCommand   `cmd:"" help:"Generate and classify matroids into a store."`
	Merge    mergeCommand    `cmd:"" help:"Copy the work units of other data folders into a store."`
	Verify   verifyCommand   `cmd:"" help:"Recompute all that a store holds, and name any damage."`
	Identify identifyCommand `cmd:"" help:"Read a matroid in any notation, and say what it is."`
	Census   censusCommand   `cmd:"" help:"Print one column of the census, storing nothing."`
	Terao    teraoCommand    `cmd:"" help:"Decide Terao's conjecture for one number of lines, storing nothing."`

	Version kong.VersionFlag `help:"Name the commit, and exit."`
}

// Main runs the program, and returns its exit status.
func Main() int {
	return cli.Run("matroids", "Generates, stores and identifies simple matroids of rank 3.", new(commands))
}

// printJSON writes one line.
func printJSON[Result any](w io.Writer, result Result) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}
