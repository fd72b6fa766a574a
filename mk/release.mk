# The checks that hold today's code to the last release, and the race detector.

RELEASE := 8ff8ec2
APIDIFF_VERSION := v0.0.0-20261121134650-e1094eeca1b5
APIDIFF := .cache/apidiff-$(APIDIFF_VERSION)/apidiff
RELEASED_API := .cache/api-$(RELEASE)

.PHONY: check-api test-race

$(APIDIFF): | have-go
	GOBIN=$(abspath $(@D)) go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)

$(RELEASED_API)/exported: $(APIDIFF)
	@$(call need,git,git; it holds the release)
	@git cat-file -e $(RELEASE) || { echo "make: the commit $(RELEASE) is missing; run git fetch --unshallow" >&2; exit 1; }
	rm -rf $(@D) && mkdir -p $(@D)/source
	git archive $(RELEASE) | tar -x -C $(@D)/source
	cd $(@D)/source && $(abspath $(APIDIFF)) -m -w ../exported paretoscope
	rm -rf $(@D)/source

# apidiff takes a type that became an alias for a break. The test
# TestAReleasedProgramStillCompiles shows that this one is none.
MOVED_TYPE := changed from (\*paretoscope/server/api\.)?Run to \*?paretoscope/engine/run\.Record$$

# apidiff prints what it finds, and exits with 0 either way.
check-api: $(RELEASED_API)/exported ## Compare the exported Go names with the release's
	$(APIDIFF) -m -incompatible $< paretoscope > $(RELEASED_API)/breaks 2> $(RELEASED_API)/log || { cat $(RELEASED_API)/log >&2; exit 1; }
	@! grep -Ev '$(MOVED_TYPE)' $(RELEASED_API)/breaks || { echo "make: these changes break programs written against $(RELEASE)" >&2; exit 1; }

# The tests in which goroutines share state. The detector makes the rest too slow.
RACE_ENGINE := Cases|WholeFronts|Cancelling|Refuted|Candidates|AGap|AStoppedRun|Spread|OwnRegion|Resum|Watch|Session
RACE_SERVER := ARunFromStart|StoppingAndContinuing|LongRunsYield|AClassSolves|Polling

test-race: export CGO_ENABLED := 1
test-race: have-go $(EMBEDDED) ## Run the concurrent tests under the race detector
	@$(call need,cc,a C compiler; the race detector needs one)
	go test -race -count 1 -p 1 ./engine/internal/spin ./engine/internal/solver/portfolio ./server/internal/...
	go test -race -count 1 -p 1 -run '$(RACE_ENGINE)' ./engine/...
	go test -race -count 1 -run '$(RACE_SERVER)' ./server
