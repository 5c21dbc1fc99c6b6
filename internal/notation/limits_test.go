package notation_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"matroiddb/internal/fault"
	"matroiddb/internal/notation"
	"matroiddb/internal/testkit"
)

// filled repeats the middle to make a text of nearly the given size.
func filled(size int, start, middle, end string) string {
	return start + strings.Repeat(middle, (size-len(start)-len(end))/len(middle)) + end
}

func counting(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i+1)
	}
	return text.String()
}

func pastTheLimits() map[string]string {
	const most = notation.MaxBytes
	withEntry := func(entry string) string { return "[[1,0,0],[0,1,0],[0,0," + entry + "]]" }
	return map[string]string{
		"size":                 strings.Repeat(" ", most+1),
		"nesting":              filled(most, "", "[", ""),
		"nesting by 1":         strings.Repeat("[", 33) + "1,2,3" + strings.Repeat("]", 33),
		"nested fractions":     filled(most, `x*y*z*`, `\frac`, "12"),
		"nested calls":         filled(most, "", "transpose ", "matrix{{1}}"),
		"chained names":        "a0=2\n" + strings.Repeat("a0=a0+1\n", 4000) + withEntry("a0"),
		"names that fan out":   "a=1\n" + strings.Repeat("a=sqrt(a)*sqrt(a)*sqrt(a)*sqrt(a)\n", 15) + withEntry("a"),
		"statements":           filled(most, "", "a=1\n", ""),
		"n":                    `{"n":65,"coatoms":[]}`,
		"a name":               "U(3,65)",
		"n with many digits":   filled(most, `{"coatoms":[],"n":`, "9", "}"),
		"labels":               "[" + counting(100_000, "[0,%d],") + "]",
		"labels in one set":    counting(100_000, "%d "),
		"labels, one a line":   counting(100_000, "0 %d\n"),
		"a range":              "[[1..999999999]]",
		"a ground set":         "Matroid(range(99999999), nonbases=[])",
		"a long label":         filled(most, "[[1,2,", "7", "]]"),
		"columns":              filled(most, `{"matrix":[[`, "1,", "1]]}"),
		"rows":                 filled(most, "", "1 0 0\n", ""),
		"colex":                filled(most, "", "*", ""),
		"colex in digits":      filled(most, "", "1", ""),
		"factors":              filled(most, "", "(x+y)", ""),
		"factors run together": filled(most, "(x+y)", "x", ""),
		"forms":                filled(most, "", "x+y,", "z"),
		"variables":            counting(100_000, "x%d+") + "y",
		"an exponent":          "x^999999999*y*z",
		"a lesser exponent":    "x^999999*y*z",
		"a power":              withEntry("9^9999999"),
		"a tower":              withEntry("(((9^64)^64)^64)^64"),
		"a decimal exponent":   withEntry("1e999999999"),
		"digits":               filled(most, `{"matrix":[[1,0,0],[0,1,0],[0,0,`, "7", "]]}"),
		"a long product":       filled(most, "[[1,0,0],[0,1,0],[0,0,", "9*", "9]]"),
		"a root of unity":      withEntry("E(99991)"),
		"a modulus":            `{"field":"QQ[a]/(a^999999999+1)","matrix":[[1]]}`,
		"a finite field":       `{"field":"GF(2^999999)","matrix":[[1]]}`,
		"fields of a record":   filled(most, "{", `"a":1,`, "}"),
	}
}

func TestInputPastALimitIsRefused(t *testing.T) {
	const mostMemory = 50 << 20
	for name, text := range pastTheLimits() {
		var before, after runtime.MemStats
		body := []byte(text)
		runtime.ReadMemStats(&before)
		_, err := notation.Read(t.Context(), body, notation.Options{})
		runtime.ReadMemStats(&after)
		if fault.CodeOf(err) != fault.TooLarge || len(err.Error()) > 300 {
			t.Errorf("%s: got %s, %.300v", name, fault.CodeOf(err), err)
		}
		if allocated := after.TotalAlloc - before.TotalAlloc; allocated > mostMemory {
			t.Errorf("%s: allocated %d MB", name, allocated>>20)
		}
	}
}

func TestInputAtALimitIsRead(t *testing.T) {
	mustRead(t, "", strings.Repeat("[", 30)+k4Sets+strings.Repeat("]", 30))
	mustRead(t, "", k4Sets+strings.Repeat(" ", notation.MaxBytes-len(k4Sets)))
	mustRead(t, "", "[[1,0,0],[0,1,0],[0,0,"+strings.Repeat("7", 1000)+"]]")
	if n := mustRead(t, "", counting(64, "(x+%[1]dy+%[1]d^2z)")).Matroid.N(); n != 64 {
		t.Errorf("got %d atoms", n)
	}
}

func TestReadStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, text := range []string{k4Sets, fanoRows, "x*y*z"} {
		if _, err := notation.Read(ctx, []byte(text), notation.Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func benchmarkRead(b *testing.B, name, text string) {
	b.Run(name, func(b *testing.B) {
		body := []byte(text)
		b.SetBytes(int64(len(body)))
		b.ReportAllocs()
		for b.Loop() {
			_, _ = notation.Read(b.Context(), body, notation.Options{})
		}
	})
}

func BenchmarkRead(b *testing.B) {
	m := testkit.Matroid(b, 14, testkit.Paper14)
	sets := strings.NewReplacer(`\{`, "[", `\}`, "]").Replace(string(notation.LaTeX.Append(nil, m)))
	benchmarkRead(b, "list", sets)
	benchmarkRead(b, "json", `{"n":14,"coatoms":`+sets+"}")
	benchmarkRead(b, "matrix", fanoRows)
	for _, f := range notation.Formats {
		benchmarkRead(b, string(f), string(f.Append(nil, m)))
	}
}

// The target is 50 ms and 50 MB for each.
func BenchmarkRefusal(b *testing.B) {
	for name, text := range pastTheLimits() {
		benchmarkRead(b, name, text)
	}
}

// Cost is in step with the input if the two sizes of each text show the same rate.
func BenchmarkGrowth(b *testing.B) {
	for name, parts := range map[string][3]string{
		"sets":                  {"[", "[1,2,3],[1,4,5],", "]"},
		"lines":                 {"", "1 2 3\n1 4 5\n", ""},
		"run together":          {"", "123 145 ", ""},
		"ranges":                {"[[1,64],", "[1..63],", "]"},
		"letters and line ends": {"", "a b c\n", strings.Repeat("\n", 30_000)},
		"comments":              {k4Sets, "\n# a /* b", ""},
		"quotes":                {"", `"\"`, ""},
		"sum":                   {"x, y, z", "+x-y", ""},
		"entry":                 {"[[1,0,0],[0,1,0],[0,0,1", "*E(7)", "]]"},
		"signs":                 {"x, y, ", "-", "z"},
	} {
		for _, size := range []int{notation.MaxBytes / 16, notation.MaxBytes} {
			benchmarkRead(b, fmt.Sprint(name, "/", size), filled(size, parts[0], parts[1], parts[2]))
		}
	}
}
