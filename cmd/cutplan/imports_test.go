package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// Go starts every package that is linked in, so each of these would slow every run.
func TestSlowPackagesStayOut(t *testing.T) {
	out, err := exec.Command("go", "list", "-deps", ".").Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, slow := range []string{"github.com/xuri/excelize/v2", "golang.org/x/text/language", "net"} {
		if slices.Contains(strings.Fields(string(out)), slow) {
			t.Errorf("the command imports %s; see what that costs with: go run ./bench startup", slow)
		}
	}
}
