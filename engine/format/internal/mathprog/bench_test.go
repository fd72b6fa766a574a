package mathprog_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"paretoscope/engine/format"
	"paretoscope/engine/run"
	"paretoscope/internal/test/fixture"
)

// withRegions returns the data of OSeMOSYS with copies of its one region.
func withRegions(data, region string, copies int) string {
	blocks := strings.Split(regexp.MustCompile("#.*").ReplaceAllString(data, ""), ";")
	for i, block := range blocks {
		at := strings.Index(block, region)
		if at < 0 {
			continue
		}
		if block[at-1] == '[' {
			at--
		}
		for n := 1; n < copies; n++ {
			blocks[i] += "\n" + strings.ReplaceAll(block[at:], region, fmt.Sprint(region, n))
		}
	}
	return strings.Join(blocks, ";")
}

// BenchmarkOSeMOSYS times a whole reading beside "glpsol --check", by turns and on one thread each,
// and then with ten regions in place of one. It fails if a target is missed.
func BenchmarkOSeMOSYS(b *testing.B) {
	const rounds, leastSpeedUp, mostGrowth = 5, 2, 13
	needGlpsol(b)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	for _, name := range []string{"utopia", "simplicity"} {
		b.Run(name, func(b *testing.B) {
			stem := filepath.Join(fixture.Shared(b, "real/mathprog"), "osemosys-"+name+"-co2")
			text, data := readFile(b, stem+".mod"), readFile(b, stem+".dat")
			small := run.Files{{Name: "a.dat", Text: data}}
			large := run.Files{{Name: "a.dat", Text: withRegions(data, strings.ToUpper(name), 10)}}
			var ours, theirs, tenfold []float64
			for range rounds {
				ours = append(ours, seconds(b, reader(text, small)))
				theirs = append(theirs, seconds(b, glpsol(b, text, small).Run))
				tenfold = append(tenfold, seconds(b, reader(text, large)))
			}
			speedUp, growth := median(theirs)/median(ours), median(tenfold)/median(ours)
			b.ReportMetric(1e9*median(ours), "ns/op")
			b.ReportMetric(speedUp, "×glpsol's-speed")
			b.ReportMetric(growth, "×time-for-10×data")
			if speedUp < leastSpeedUp || growth > mostGrowth {
				b.Errorf("%.1f times glpsol's speed (target %d), and %.1f times as long for ten times the data (target at most %d)", speedUp, leastSpeedUp, growth, mostGrowth)
			}
		})
	}
}

func reader(text string, files run.Files) func() error {
	return func() error {
		_, err := format.Read([]byte(text), format.Options{Data: files})
		return err
	}
}

func seconds(b *testing.B, work func() error) float64 {
	runtime.GC()
	start := time.Now()
	if err := work(); err != nil {
		b.Fatal(err)
	}
	return time.Since(start).Seconds()
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
