// Serve solves the jobs that bench sends it. It is the program that bench builds
// for WebAssembly.
package main

import (
	"context"
	"log"
	"os"

	"example.com/cutplan/bench/internal/solver"
)

func main() {
	if err := solver.Serve(context.Background(), os.Stdin, os.Stdout); err != nil {
		log.Fatal(err)
	}
}
