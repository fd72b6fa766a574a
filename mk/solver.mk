.PHONY: test-solvers
test-solvers: have-go highs ## Check the solvers and the reductions against enumeration on over 200,000 subproblems
	PARETOSCOPE_LONG=1 go test -timeout 2h -count 1 -v -run AtLength ./engine/internal/solver

.PHONY: test-wide
test-wide: have-go highs ## Check every published front in ../shared/real/wide
	PARETOSCOPE_LONG=1 go test -count 1 -v -run TestPublishedFrontsOfWideModels ./engine
