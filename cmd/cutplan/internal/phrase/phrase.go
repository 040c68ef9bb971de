// Package phrase holds messages that name settings, without saying how a setting
// is made. The command words one as a flag, and the page as its control.
package phrase

import (
	"fmt"
	"slices"
	"strings"
)

// Setting is one of the planner's settings, and perhaps a value for it.
type Setting struct {
	Name  string // that of its flag, without the dashes
	Value string // true or false for a switch
}

// Args returns the setting as a command's arguments.
func (s Setting) Args() []string {
	switch {
	case s.Value == "", s.Name == "rotate" && s.Value == "true":
		return []string{"--" + s.Name}
	case s.Name == "rotate" && s.Value == "false":
		return []string{"--no-" + s.Name}
	case strings.HasPrefix(s.Value, "-") && s.Value != "-":
		return []string{"--" + s.Name + "=" + s.Value}
	}
	return []string{"--" + s.Name, s.Value}
}

// Voice words a setting within a sentence.
type Voice func(Setting) string

// AsFlag is the command's voice.
func AsFlag(s Setting) string { return strings.Join(s.Args(), " ") }

// Text is a message that has yet to be worded. The zero value is empty.
type Text struct {
	format string
	args   []any
}

// Of makes a message as fmt.Sprintf does. The format may name a setting in braces,
// as {unit} or {objective waste}, and an argument may be a Setting or a Text. All
// other arguments, and so all of the user's own words, stay as they are.
func Of(format string, args ...any) Text { return Text{format, args} }

// Plain makes a message that names no setting.
func Plain(words string) Text { return Of("%s", words) }

// IsZero reports whether there is no message.
func (t Text) IsZero() bool { return t.format == "" }

// In words the message in a voice; nil is the command's.
func (t Text) In(voice Voice) string {
	if voice == nil {
		voice = AsFlag
	}
	var format strings.Builder
	for rest := t.format; rest != ""; {
		words, after, named := strings.Cut(rest, "{")
		format.WriteString(words)
		setting, after, _ := strings.Cut(after, "}")
		if named {
			name, value, _ := strings.Cut(setting, " ")
			format.WriteString(strings.ReplaceAll(voice(Setting{name, value}), "%", "%%"))
		}
		rest = after
	}
	args := slices.Clone(t.args)
	for i, arg := range args {
		switch arg := arg.(type) {
		case Setting:
			args[i] = voice(arg)
		case Text:
			args[i] = arg.In(voice)
		}
	}
	return fmt.Sprintf(format.String(), args...)
}

func (t Text) String() string { return t.In(AsFlag) }

// Settings lists those that the message names.
func (t Text) Settings() (named []Setting) {
	t.In(func(s Setting) string {
		named = append(named, s)
		return ""
	})
	return named
}

// Listed is how many things a list names.
const Listed = 8

// List joins the first few of some things, and counts the rest.
func List[T any](things []T) Text {

	var t Text
	for _, thing := range things[:min(len(things), Listed)] {
		t.format, t.args = t.format+", %v", append(t.args, thing)
	}
	if len(things) > Listed {
		t.format, t.args = t.format+" and %d more", append(t.args, len(things)-Listed)
	}
	t.format = strings.TrimPrefix(t.format, ", ")
	return t
}
