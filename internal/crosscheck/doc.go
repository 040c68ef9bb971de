// Package crosscheck tests the reports' own Unicode tables and workbook code against
// x/text and excelize. The tests stand apart because go mod tidy fetches what the
// tests of an imported package need, and an embedder of bnp/report needs neither module.
package crosscheck
