// Embedder solves the job on standard input, and prints its cutting sheet.
package main

import (
	"context"
	"log"
	"os"

	"example.com/cutplan/bnp"
	"example.com/cutplan/bnp/cutting"
	"example.com/cutplan/bnp/report"
)

func main() {
	job, err := cutting.ReadJob(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	result, err := bnp.Solve(context.Background(), job, bnp.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	if err := report.Write(os.Stdout, report.HTML, job, result.Plan, report.Options{}); err != nil {
		log.Fatal(err)
	}
}
