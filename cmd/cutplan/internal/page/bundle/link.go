package main

import (
	"fmt"
	"regexp"
	"strings"
)

// The modules use only these two forms.
var (
	importLine = regexp.MustCompile(`(?m)^import (\{[^}]*\}) from "\./([^"]+)";`)
	exportLine = regexp.MustCompile(`(?m)^export ((?:async function|function|class|const) (\w+))`)
)

// linker joins modules in one script, since a page in one file cannot import them. Each
// runs in a function of its own, after those that it imports.
type linker struct {
	read          func(name string) string
	begun, linked map[string]bool
	script        strings.Builder
}

func link(first string, read func(name string) string) (string, error) {
	l := linker{read: read, begun: map[string]bool{}, linked: map[string]bool{}}
	l.script.WriteString("const modules = {};\n")
	err := l.add(first)
	return l.script.String(), err
}

func (l *linker) add(name string) error {
	switch {
	case l.linked[name]:
		return nil
	case l.begun[name]:
		return fmt.Errorf("%s imports itself, by way of other modules", name)
	}
	l.begun[name] = true
	text := l.read(name)
	for _, match := range importLine.FindAllStringSubmatch(text, -1) {
		if err := l.add(match[2]); err != nil {
			return err
		}
	}
	var exported []string
	for _, match := range exportLine.FindAllStringSubmatch(text, -1) {
		exported = append(exported, match[2])
	}
	text = importLine.ReplaceAllString(text, `const $1 = modules["$2"];`)
	text = exportLine.ReplaceAllString(text, "$1")
	fmt.Fprintf(&l.script, "modules[%q] = (() => {\n%sreturn { %s };\n})();\n", name, text, strings.Join(exported, ", "))
	l.linked[name] = true
	return nil
}
