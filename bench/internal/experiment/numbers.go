package experiment

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/stat"
)

// A statistic of no values is NaN, which prints as an empty cell.

func mean(values []float64) float64 { return stat.Mean(values, nil) }

func geometricMean(values []float64) float64 { return stat.GeometricMean(values, nil) }

func median(values []float64) float64 {
	n := len(values)
	if n == 0 {
		return math.NaN()
	}
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(n-1)/2] + sorted[n/2]) / 2
}

func largest(values []float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	return slices.Max(values)
}

// percent is part as a share of total. Nothing is 0% even of nothing, allowing
// for the noise in a relaxation.
func percent(part, total float64) float64 {
	const noise = 1e-6
	switch {
	case math.Abs(part) < noise:
		return 0
	case math.Abs(total) < noise:
		return math.NaN()
	default:
		return 100 * part / total
	}
}

func column[T any](rows []T, value func(T) float64) []float64 {
	values := make([]float64, len(rows))
	for n, row := range rows {
		values[n] = value(row)
	}
	return values
}

func only[T any](rows []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(rows), func(row T) bool { return !keep(row) })
}

func count[T any](rows []T, keep func(T) bool) int { return len(only(rows, keep)) }

type group[T any] struct {
	name string
	rows []T
}

// groups splits rows by name, in order of appearance. If there are several
// names, a last group holds all rows.
func groups[T any](rows []T, name func(T) string) []group[T] {
	var list []group[T]
	for _, row := range rows {
		n := slices.IndexFunc(list, func(g group[T]) bool { return g.name == name(row) })
		if n < 0 {
			n, list = len(list), append(list, group[T]{name: name(row)})
		}
		list[n].rows = append(list[n].rows, row)
	}
	if len(list) > 1 {
		list = append(list, group[T]{"all", rows})
	}
	return list
}

func fixed(v float64, places int) string {
	if math.IsNaN(v) {
		return ""
	}
	if math.Abs(v) < 0.5*math.Pow10(-places) {
		v = 0 // never "-0.00"
	}
	return strconv.FormatFloat(v, 'f', places, 64)
}

func seconds(v float64) string { return fixed(v, 4) }

func whole[T int | int64](n T) string { return strconv.FormatInt(int64(n), 10) }

func exact(v *float64) string {
	if v == nil {
		return ""
	}
	return strconv.FormatFloat(*v, 'f', -1, 64)
}

func megabytes(bytes int64) string {
	if bytes == 0 {
		return ""
	}
	return fixed(float64(bytes)/1e6, 0)
}

func threads(workers int) int { return cmp.Or(workers, runtime.GOMAXPROCS(0)) }

func machine() string {
	return fmt.Sprintf("%s/%s, %d processors, %s.", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version())
}
