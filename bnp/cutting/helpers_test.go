package cutting_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"os"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	"example.com/cutplan/bnp/cutting"
)

var dec = cutting.MustDecimal

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func readJob(text string) (cutting.Job, error)   { return cutting.ReadJob(strings.NewReader(text)) }
func readPlan(text string) (cutting.Plan, error) { return cutting.ReadPlan(strings.NewReader(text)) }
func fixture(name string) string                 { return stored("format1/" + name) }
func fixture2(name string) string                { return stored("format2/" + name) }
func stored(path string) string                  { return string(must(os.ReadFile("testdata/" + path))) }

func encodeUTF16(text string, order binary.AppendByteOrder) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		out = order.AppendUint16(out, unit)
	}
	return string(out)
}

// wantInvalid requires an input error whose message starts with want.
func wantInvalid(t *testing.T, err error, want string) {
	t.Helper()
	var input *cutting.InputError
	if !errors.As(err, &input) || !errors.Is(err, cutting.ErrInvalid) || !strings.HasPrefix(err.Error(), want) {
		t.Errorf("got  %v\nwant %s", err, want)
	} else if named := strings.Contains(input.Msg, "limit of"); named != errors.Is(err, cutting.ErrLimit) {
		t.Errorf("%v: names a limit: %v, but ErrLimit disagrees", err, named)
	}
}

func wantEqual[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func wantJobRoundTrip(t *testing.T, job cutting.Job) {
	t.Helper()
	text := must(json.Marshal(job))
	back, err := cutting.ReadJob(bytes.NewReader(text))
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	wantEqual(t, back, job)
}
