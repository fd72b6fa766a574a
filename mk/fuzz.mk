# The long checks of the file readers.

FUZZTIME ?= 5m
FUZZ_TARGETS := format:FuzzLP format:FuzzLPSolve format:FuzzMPS format:FuzzMOF format:FuzzCSV format/workbook:FuzzSheet

.PHONY: fuzz bench-read

fuzz: have-go ## Fuzz each file reader for FUZZTIME (5m)
	for target in $(FUZZ_TARGETS); do \
		go test ./engine/$${target%:*} -run '^$$' -fuzz "^$${target#*:}$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 10x -parallel 1; \
	done

bench-read: have-go ## Time the readers at 100,000 and 1,000,000 nonzeros
	go test ./engine/format -run '^$$' -bench '^BenchmarkRead$$' -benchtime 3x
