package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"slices"
	"strings"
)

var (
	refusals = []string{"refuse", "pastLimit", "panic", "broken", "gainful"}
	guards   = []string{"endLine", "endFile", "weigh", "requireSum"}
)

// file is source text, with switches to be put in around its checks.
type file struct {
	set           *token.FileSet
	text          string
	before, after map[int]string // by offset
	checks        []string
	guarded       map[ast.Stmt]bool // refusals whose condition is the check
}

func rewrite(path string) (*file, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	f := &file{set: token.NewFileSet(), text: string(text), before: map[int]string{}, after: map[int]string{}, guarded: map[ast.Stmt]bool{}}
	tree, err := parser.ParseFile(f.set, path, text, 0)
	if err != nil {
		return nil, err
	}
	for n := range ast.Preorder(tree) {
		switch n := n.(type) {
		case *ast.IfStmt:
			f.condition(n.Cond, n.Body.List)
		case *ast.CaseClause:
			if len(n.List) == 1 {
				f.condition(n.List[0], n.Body)
			}
		case *ast.ExprStmt:
			if name := callee(n.X); slices.Contains(guards, name) || slices.Contains(refusals, name) && !f.guarded[n] {
				f.wrap(n, "either(%q, func() { ", " }, func() {})()")
			}
		case *ast.CallExpr:
			f.call(n)
		}
	}
	return f, nil
}

func callee(e ast.Expr) string {
	if call, ok := e.(*ast.CallExpr); ok {
		switch fun := call.Fun.(type) {
		case *ast.Ident:
			return fun.Name
		case *ast.SelectorExpr:
			return fun.Sel.Name
		}
	}
	return ""
}

// condition switches the alternatives that lead to a refusal, or to Check's returning an error.
func (f *file) condition(cond ast.Expr, body []ast.Stmt) {
	if len(body) == 0 {
		return
	}
	first, isCall := body[0].(*ast.ExprStmt)
	if isCall && slices.Contains(refusals, callee(first.X)) || strings.HasPrefix(f.text[f.offset(body[0].Pos()):], "return Result{}") {
		f.guarded[body[0]] = true
		for _, e := range alternatives(cond) {
			f.wrap(e, "(takenOut != %q && (", "))")
		}
	}
}

func alternatives(e ast.Expr) []ast.Expr {
	if b, ok := ast.Unparen(e).(*ast.BinaryExpr); ok && b.Op == token.LOR {
		return append(alternatives(b.X), alternatives(b.Y)...)
	} else if ok && b.Op == token.LAND && len(alternatives(b.Y)) > 1 {
		return alternatives(b.Y)
	}
	return []ast.Expr{e}
}

// call switches the ranges that a call holds a number to.
func (f *file) call(c *ast.CallExpr) {
	const least, most = ", -1<<63)", ", 1<<63-1)"
	switch args := c.Args; callee(c) {
	case "number", "parse":
		f.wrap(args[len(args)-2], "either[int64](%q, ", least)
		f.wrap(args[len(args)-1], "either[int64](%q, ", most)
	case "within":
		if _, isFunction := c.Fun.(*ast.Ident); isFunction { // a panel's method of that name holds no number
			f.wrap(args[1], "either[int64](%q, ", most)
		}
	case "index":
		f.wrap(args[0], "either(%q, ", ", 1<<30)")
	case "narrow":
		f.after[f.offset(c.Lparen)] += "Unless"
		f.before[f.offset(c.Rparen)] += fmt.Sprintf("%q", f.name(c))
	}
}

func (f *file) offset(p token.Pos) int { return f.set.Position(p).Offset }

func (f *file) name(n ast.Node) string {
	name := fmt.Sprintf("%s: %s", f.set.Position(n.Pos()), f.text[f.offset(n.Pos()):f.offset(n.End())])
	f.checks = append(f.checks, name)
	return name
}

// wrap must be given an outer node before those within it.
func (f *file) wrap(n ast.Node, before, after string) {
	f.before[f.offset(n.Pos())] += fmt.Sprintf(before, f.name(n))
	f.after[f.offset(n.End())] = after + f.after[f.offset(n.End())]
}

func (f *file) String() string {
	var out strings.Builder
	for at := range len(f.text) {
		out.WriteString(f.after[at] + f.before[at])
		out.WriteByte(f.text[at])
	}
	return out.String()
}
