// Command mutate takes each check out of the proof checker in turn, and requires
// that some test then fails. Run it from the module's root:
//
//	go run ./scripts/mutate
//
// A check is a condition that leads to a refusal, each alternative of one, each end
// of a number's range, and each call that is made only in order to refuse. The tests
// are built once, over a copy of the source in which a variable switches off one check.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const (
	folder = "bnp/proof"
	tests  = "^TestRefuses"
)

const switches = `package proof

import "os"

var takenOut = os.Getenv("TAKEN_OUT")

func either[T any](check string, kept, without T) T {
	if check == takenOut {
		return without
	}
	return kept
}

func (x wide) narrowUnless(check string) int64 {
	if check == takenOut {
		return int64(x.lo)
	}
	return x.narrow()
}
`

func main() {
	log.SetFlags(0)
	temp, err := os.MkdirTemp("", "cutplan-mutate")
	if err == nil {
		err = errors.Join(run(temp), os.RemoveAll(temp))
	}
	if err != nil {
		log.Fatal(err)
	}
}

func run(temp string) error {
	binary := filepath.Join(temp, "tests.exe")
	checks, err := build(temp, binary)
	if err != nil {
		return err
	}
	test := func(without string) ([]byte, error) {
		cmd := exec.Command(binary, "-test.run", tests, "-test.failfast", "-test.timeout", "2m")
		cmd.Dir, cmd.Env = folder, append(os.Environ(), "TAKEN_OUT="+without)
		return cmd.CombinedOutput()
	}
	if out, err := test(""); err != nil {
		return fmt.Errorf("the tests fail with every check in: %w\n%s", err, out)
	}
	missed := 0
	for _, check := range checks {
		if _, err := test(check); err == nil {
			missed++
			fmt.Println("no test misses", check)
		}
	}
	fmt.Printf("A test fails without each of %d of the %d checks.\n", len(checks)-missed, len(checks))
	if missed > 0 {
		return errors.New("some checks have no test")
	}
	return nil
}

// build compiles the tests with the switches in, and returns the checks' names.
func build(temp, binary string) (checks []string, err error) {
	paths, err := filepath.Glob(folder + "/*.go")
	if err != nil {
		return nil, err
	}
	sources := map[string]string{folder + "/switches.go": switches}
	for _, path := range paths {
		if !strings.HasSuffix(path, "_test.go") {
			f, err := rewrite(path)
			if err != nil {
				return nil, err
			}
			sources[path], checks = f.String(), append(checks, f.checks...)
		}
	}
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for path, text := range sources {
		overlay.Replace[path] = filepath.Join(temp, filepath.Base(path))
		err = errors.Join(err, os.WriteFile(overlay.Replace[path], []byte(text), 0o600))
	}
	list := filepath.Join(temp, "overlay.json")
	text, failure := json.Marshal(overlay)
	if err := errors.Join(err, failure, os.WriteFile(list, text, 0o600)); err != nil {
		return nil, err
	}
	if out, err := exec.Command("go", "test", "-c", "-vet=off", "-overlay", list, "-o", binary, "./"+folder).CombinedOutput(); err != nil {
		return nil, fmt.Errorf("%w\n%s", err, out)
	}
	return checks, nil
}
