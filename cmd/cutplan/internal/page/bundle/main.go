// Bundle writes the planners' page as one HTML file. Run it at the root of the checkout:
//
//	go run ./cmd/cutplan/internal/page/bundle OUT.html [VERSION]
package main

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/page"
)

const (
	home     = "cmd/cutplan/internal/page"
	maxBytes = 10_000_000
)

// data is what the script finds in the page.
type data struct {
	Controls     []page.Control `json:"controls"`
	ListRoles    []page.Option  `json:"listRoles"`
	StockRoles   []page.Option  `json:"stockRoles"`
	Blank        page.Blank     `json:"blank"`
	Examples     []page.Example `json:"examples"`
	MaxFileBytes int            `json:"maxFileBytes"`
	Version      string         `json:"version"`
	Worker       string         `json:"worker"` // its script
}

func main() {
	if len(os.Args) < 2 || len(os.Args) > 3 {
		fmt.Fprintln(os.Stderr, "usage: bundle OUT.html [VERSION]")
		os.Exit(2)
	}
	html, err := bundle(strings.Join(os.Args[2:], ""))
	if err == nil {
		err = os.WriteFile(os.Args[1], []byte(html), 0o644)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bundle:", err)
		os.Exit(1)
	}
}

func bundle(version string) (string, error) {
	goroot, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return "", fmt.Errorf("go env: %w", err)
	}
	var failures []error
	read := func(path ...string) string {
		text, err := os.ReadFile(filepath.Join(path...))
		failures = append(failures, err)
		return strings.ReplaceAll(string(text), "\r\n", "\n") // as a browser does before it takes the digest
	}
	script, errScript := link("main.js", func(name string) string { return read(home, "web", name) })
	examples, errExamples := page.Examples(os.DirFS("examples"))
	worker := read(strings.TrimSpace(string(goroot)), "lib", "wasm", "wasm_exec.js") + read(home, "web", "worker.js")
	facts, errFacts := json.Marshal(data{ // this escapes every <
		Controls: page.Controls(), ListRoles: page.Roles(false), StockRoles: page.Roles(true), Blank: page.BlankTables(),
		Examples: examples, MaxFileBytes: cells.MaxFileBytes, Version: version, Worker: worker,
	})
	engine, errEngine := buildEngine()
	digest := sha256.Sum256([]byte(script))
	html := strings.NewReplacer(
		"{{digest}}", base64.StdEncoding.EncodeToString(digest[:]), "{{style}}", read(home, "web", "style.css"),
		"{{script}}", script, "{{data}}", string(facts), "{{engine}}", engine,
	).Replace(read(home, "web", "index.html"))
	if len(html) > maxBytes {
		failures = append(failures, fmt.Errorf("the page has %d bytes, and may have %d", len(html), maxBytes))
	}
	return html, errors.Join(append(failures, errScript, errExamples, errFacts, errEngine)...)
}

// buildEngine returns the WebAssembly, gzipped and in base 64.
func buildEngine() (string, error) {
	folder, err := os.MkdirTemp("", "cutplan-page")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	build := exec.Command("go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", filepath.Join(folder, "engine.wasm"), "./"+home+"/wasm")
	build.Env, build.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0"), os.Stderr
	if err := build.Run(); err != nil {
		return "", fmt.Errorf("go build: %w", err)
	}
	wasm, err := fs.ReadFile(os.DirFS(folder), "engine.wasm")
	if err != nil {
		return "", err
	}
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, err = packer.Write(wasm)
	err = errors.Join(err, packer.Close())
	return base64.StdEncoding.EncodeToString(packed.Bytes()), err
}
