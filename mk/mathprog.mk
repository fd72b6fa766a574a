# The long checks of the MathProg reader.

BENCHES += bench-mathprog

.PHONY: have-glpsol test-mathprog fuzz-mathprog bench-mathprog

have-glpsol:
	@command -v glpsol >/dev/null || { echo "make: glpsol is missing; install glpk-utils" >&2; exit 1; }

test-mathprog: have-go have-glpsol ## Compare every example of GLPK with glpsol, the slow ones too
	PARETOSCOPE_LONG=1 go test -timeout 30m -count 1 -run AsForGlpsol ./engine/format/internal/mathprog

fuzz-mathprog: have-go ## Fuzz the MathProg reader for FUZZTIME (5m)
	go test ./engine/format/internal/mathprog -run '^$$' -fuzz FuzzMathProg -fuzztime $(FUZZTIME) -fuzzminimizetime 10x -parallel 1

bench-mathprog: have-go have-glpsol ## Time OSeMOSYS beside glpsol, and with ten times the data
	go test ./engine/format/internal/mathprog -run '^$$' -bench OSeMOSYS -benchtime 1x
