package phrase

import (
	"fmt"
	"reflect"
	"strings"
	"unicode"
)

// Given returns the settings that a struct of flags holds, by name, as a command line
// would give them. It names a field as the command does: SkipRows is skip-rows.
func Given[T any](flags *T) map[string][]string {
	given := map[string][]string{}
	addFields(given, reflect.ValueOf(flags).Elem())
	return given
}

func addFields(given map[string][]string, flags reflect.Value) {
	for i := range flags.NumField() {
		value := flags.Field(i)
		if value.IsZero() {
			continue
		}
		field := flags.Type().Field(i)
		switch name := dashed(field.Name); {
		case field.Tag.Get("kong") == "-":
		case value.Kind() == reflect.Struct:
			addFields(given, value)
		case value.Kind() == reflect.Slice:
			for j := range value.Len() {
				given[name] = append(given[name], value.Index(j).String())
			}
		default:
			given[name] = []string{fmt.Sprint(reflect.Indirect(value))}
		}
	}
}

func dashed(name string) string {
	var b strings.Builder
	for i, r := range name {
		if i > 0 && unicode.IsUpper(r) {
			b.WriteByte('-')
		}
		b.WriteRune(unicode.ToLower(r))
	}
	return b.String()
}
