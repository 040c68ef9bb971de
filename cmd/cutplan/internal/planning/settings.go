package planning

import (
	"maps"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"example.com/cutplan/cmd/cutplan/internal/cells"
	"example.com/cutplan/cmd/cutplan/internal/reading"
)

// Settings hold the values of each flag, by its name without dashes.
type Settings map[string][]string

// Parse sets a struct of flags, such as Rules, as a command line would. Its error
// has the setting at fault for its place.
func Parse[T any](s Settings) (flags T, err error) {
	var all []string
	for _, name := range slices.Sorted(maps.Keys(s)) {
		all = append(all, s.args(name)...)
	}
	parser, err := kong.New(&flags, kong.NoDefaultHelp())
	if err != nil {
		return flags, err
	}
	if _, err = parser.Parse(all); err == nil {
		return flags, nil
	}
	for _, name := range slices.Sorted(maps.Keys(s)) {
		problem := cells.Quote(strings.Join(s[name], ", ")) + " is not a value that this takes"
		if !slices.ContainsFunc(parser.Model.Flags, func(f *kong.Flag) bool { return f.Name == name }) {
			problem = "there is no such setting here"
		}
		if _, fault := parser.Parse(s.args(name)); fault != nil {
			return flags, reading.Refuse(reading.InSetting(name, ""), "%s", problem)
		}
	}
	return flags, err
}

func (s Settings) args(name string) (args []string) {
	for _, value := range s[name] {
		value = strings.TrimSpace(value)
		if value != "" {
			args = append(args, "--"+name+"="+value)
		}
	}
	return args
}
