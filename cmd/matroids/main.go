// Command matroids generates, stores, checks and identifies matroids without a server.
package main

import (
	"os"

	"matroiddb/internal/cli/batch"
)

func main() { os.Exit(batch.Main()) }
