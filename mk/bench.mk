PEERS := benchmark/peers
PEERS_ENV := .cache/peers
# pyaugmecon 2 needs Python 3.12, and a shim of pyenv runs only the selected version.
PEERS_PYTHON ?= $(firstword $(wildcard $(HOME)/.pyenv/versions/3.12*/bin/python) python3.12)

# A peer that does not install is left out, and the benchmark says so.
$(PEERS_ENV)/installed: $(PEERS)/requirements.txt
	rm -rf $(@D)
	$(PEERS_PYTHON) -m venv $(@D) || { echo "make: $(PEERS_PYTHON) is missing; set PEERS_PYTHON. Trying python3." >&2; python3 -m venv $(@D); } || true
	for peer in $$(cat $<); do \
		$(@D)/bin/python -m pip install --quiet --disable-pip-version-check $$peer || { echo "make: the peer $$peer is missing" >&2; incomplete=1; }; \
	done; [ -n "$${incomplete:-}" ] || touch $@

# The release is a peer too, built by its own Makefile.
BENCH_RELEASE := 8ff8ec2
RELEASE_PROGRAM := .cache/release/bin/paretoscope

$(RELEASE_PROGRAM):
	@$(call need,git,git; it holds the release)
	@git cat-file -e $(BENCH_RELEASE) || { echo "make: the commit $(BENCH_RELEASE) is missing; run git fetch --unshallow" >&2; exit 1; }
	rm -rf .cache/release && mkdir -p .cache/release
	git archive $(BENCH_RELEASE) | tar -x -C .cache/release
	$(MAKE) -C .cache/release build VERSION=$(BENCH_RELEASE)

# Other files add their benchmarks to this list.
BENCHES += bench-engine bench-page bench-read bench-load

.PHONY: bench bench-engine test-instances
bench: ## Run every benchmark, one after another, on an idle machine
	$(MAKE) -j1 $(sort $(BENCHES))

bench-engine: build $(PEERS_ENV)/installed $(RELEASE_PROGRAM) ## Measure the engine's speed targets; SECTIONS picks some
	go run ./benchmark -python $(PEERS_ENV)/bin/python -release $(RELEASE_PROGRAM) $(SECTIONS)

test-instances: have-go highs ## Check every published front in ../shared/instances
	PARETOSCOPE_LONG=1 go test -timeout 2h -count 1 -v -run TestAllPublishedFronts ./engine/internal/method
