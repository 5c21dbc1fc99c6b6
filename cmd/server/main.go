// Command server serves the database of matroids, and generates in the background what it lacks.
package main

import (
	"os"

	"matroiddb/internal/cli/serve"
)

func main() { os.Exit(serve.Main()) }
