# Each run of test-pieces stops after this long, and is then checked where it claims proof. 0 never stops one.
PIECES_LIMIT ?= 20s

.PHONY: test-pieces
test-pieces: have-go highs ## Check pieces against exact arithmetic, and against subproblems on ../shared/real; PIECES_LIMIT=0 runs each to its end
	PARETOSCOPE_LONG=1 PIECES_LIMIT=$(PIECES_LIMIT) go test -timeout 6h -count 1 -v -run 'AtLength|Published' ./engine/internal/pieces
