package main

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"example.com/cutplan/cmd/cutplan/internal/outfile"
	"example.com/cutplan/cmd/cutplan/internal/phrase"
	"example.com/cutplan/cmd/cutplan/internal/planning"
	"example.com/cutplan/cmd/cutplan/internal/table"
)

// settingsFlags keep a shop's settings and answers in a file.
type settingsFlags struct {
	Settings     string `group:"Saved settings" placeholder:"FILE" help:"Use the settings and the answers in this file. Flags win over it."`
	SaveSettings string `group:"Saved settings" placeholder:"FILE" help:"Save the job's flags, and the answers about its tables, for --settings. The file's answers about other layouts stay."`

	saved     planning.Saved
	minOffcut string // from the file
}

// recall adds the saved settings to the flags, before anything depends on them.
func (f *jobFlags) recall(e *env) (err error) {
	if f.Settings == "" {
		return nil
	}
	if f.saved, err = readSaved(f.Settings); err != nil {
		return err
	}
	open := f.opener(e)
	source, err := open(f.Job)
	if err != nil {
		return usageError{err}
	}
	all, notes := f.saved.Recall(source, phrase.Given(&f.Rules), open)
	for _, note := range notes {
		e.note("%s", note)
	}
	flags, err := planning.Parse[planning.Savable](all)
	f.Rules, f.minOffcut = flags.Rules, flags.MinOffcut
	return err
}

// readSaved reads a file of settings, whose files of stock are named from its own folder.
func readSaved(path string) (planning.Saved, error) {
	source, err := table.ReadSource(path, strings.NewReader(""))
	if err != nil {
		return planning.Saved{}, usageError{err}
	}
	saved, err := planning.ReadSaved(source.Data)
	if err != nil {
		return saved, badFile(path, err)
	}
	for i, name := range saved.Settings["stock"] {
		if near := filepath.Join(filepath.Dir(path), name); !filepath.IsAbs(name) && isFile(near) {
			saved.Settings["stock"][i] = near
		}
	}
	return saved, nil
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// remember saves the settings of a job that has been read.
func (f *jobFlags) remember(e *env, read table.Reading, minOffcut string) (err error) {
	path, saved := f.SaveSettings, f.saved
	if path == "" {
		return nil
	}
	if isFile(path) {
		if saved, err = readSaved(path); err != nil {
			return usagef("--save-settings would replace another file: %v", err)
		}
	}
	all := phrase.Given(&planning.Savable{Rules: f.Rules, MinOffcut: minOffcut})
	for i, name := range all["stock"] {
		if isFile(name) {
			all["stock"][i] = relativeTo(filepath.Dir(path), name)
		}
	}
	for _, name := range saved.Remember(all, read.Tables()) {
		e.note("--%s is not saved, as it may hold for this file only.", name)
	}
	if err := outfile.Write(path, saved.Write); err != nil {
		return err
	}
	e.note("Saved the settings in %s; give --settings %[1]s to use them.", path)
	return nil
}

// relativeTo names a file from a folder, so that the two can move together.
func relativeTo(folder, name string) string {
	from, errFolder := filepath.Abs(folder)
	to, errName := filepath.Abs(name)
	near, err := filepath.Rel(from, to)
	if cmp.Or(errFolder, errName, err) != nil {
		return to
	}
	return filepath.ToSlash(near)
}
