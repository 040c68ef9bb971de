package cutting_test

import (
	"encoding/json"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/cutplan/bnp/cutting"
)

func TestParseDecimal(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "-0.0": "0", "0e999999999999": "0", "+7": "7", "007": "7", ".5": "0.5", "5.": "5",
		"12.50": "12.5", "-0.001": "-0.001", "1200": "1200", "1e3": "1000", "1.5E+1": "15", "25e-3": "0.025",
		"3033.41": "3033.41", "1e-18": "0.000000000000000001", "9223372036854775807": "9223372036854775807",
		"1.000000000000000000000000": "1", "0.000000000000000000000001e24": "1", "1000000000000000000000e-20": "10",
	} {
		if got, err := cutting.ParseDecimal(text); err != nil || got.String() != want || got != dec(want) {
			t.Errorf("%s: got %v, %v; want %s", text, got, err, want)
		}
	}
	for _, text := range []string{"", "-", ".", "e3", "1e", "1e+", "1,5", "1.2.3", " 1", "1 ", "0x10", "1/2", "NaN", "Inf", "1_000", "--1"} {
		_, err := cutting.ParseDecimal(text)
		wantInvalid(t, err, `"`+text+`" is not a number`)
	}
	for text, want := range map[string]string{
		"9223372036854775808": "18 digits", "1e19": "18 digits", "1e99999999999999999999": "18 digits",
		"1.00000000000000000001": "18 digits", "1e-19": "18 decimal places", "1e-99999999999999999999": "18 decimal places",
	} {
		_, err := cutting.ParseDecimal(text)
		wantInvalid(t, err, text+" is past the limit of "+want)
	}
}

func TestEqualNumbersAreEqual(t *testing.T) {
	wantEqual(t, cutting.NewDecimal(1250, 2), dec("12.5"))
	wantEqual(t, cutting.NewDecimal(12, -2), cutting.Int(1200))
	wantEqual(t, cutting.NewDecimal(0, 7), cutting.Decimal{})
	wantEqual(t, cutting.NewDecimal(10, -29), cutting.NewDecimal(1, -30))
	if coef, places := dec("-12.50").Parts(); coef != -125 || places != 1 {
		t.Errorf("parts are %d and %d", coef, places)
	}
}

func TestDecimalAgreesWithRat(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	draw := func() (cutting.Decimal, *big.Rat) {
		coef, places := int64(rng.Uint64())>>rng.IntN(64), rng.IntN(50)-20
		d := cutting.NewDecimal(coef, places)
		scale, _ := new(big.Rat).SetString("1e" + cutting.Int(int64(-places)).String())
		return d, scale.Mul(scale, big.NewRat(coef, 1))
	}
	for range 5000 {
		d, r := draw()
		e, s := draw()
		written, _ := new(big.Rat).SetString(d.String())
		f, _ := r.Float64()
		if d.Rat().Cmp(r) != 0 || written.Cmp(r) != 0 || d.Float64() != f || d.Sign() != r.Sign() || d.Cmp(e) != r.Cmp(s) || d.Cmp(d) != 0 {
			t.Fatalf("%v against %v differs from %v against %v", d, e, r, s)
		}
		_, places := d.Parts()
		if back, err := cutting.DecimalFromRat(r); (err == nil) != (0 <= places && places <= 18) || err == nil && back != d {
			t.Fatalf("%v came back as %v, %v", d, back, err)
		}
	}
	wantEqual(t, cutting.NewDecimal(math.MinInt64, 1).String(), "-922337203685477580.8")
	_, err := cutting.DecimalFromRat(big.NewRat(1, 3))
	wantInvalid(t, err, "1/3 cannot be written")
}

func TestDecimalAsJSON(t *testing.T) {
	var got []cutting.Decimal
	if err := json.Unmarshal([]byte(`[0.1, 3.03341e3, null]`), &got); err != nil {
		t.Fatal(err)
	}
	wantEqual(t, string(must(json.Marshal(got))), `[0.1,3033.41,0]`)
	wantInvalid(t, json.Unmarshal([]byte(`["1"]`), &got), `"\"1\"" is not a number`)
}

func FuzzParseDecimal(f *testing.F) {
	for _, seed := range []string{"0", "-12.50", "1e-18", "9223372036854775807", "1000000000000000000000e-20", ".5E+3"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		d, err := cutting.ParseDecimal(text)
		if err != nil {
			wantInvalid(t, err, "")
			return
		}
		if d.Sign() == 0 { // big.Rat refuses a huge exponent even on zero
			text, _, _ = strings.Cut(strings.ToLower(text), "e")
		}
		want, ok := new(big.Rat).SetString(text)
		if !ok || want.Cmp(d.Rat()) != 0 || dec(d.String()) != d || cutting.NewDecimal(d.Parts()) != d {
			t.Errorf("%q was read as %v", text, d)
		}
	})
}
