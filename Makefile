# `make run` builds everything and serves it; `make help` lists the rest.
# Each file in mk/ adds to the four lists below.

SHELL := bash
.SHELLFLAGS := -eu -o pipefail -c
.DEFAULT_GOAL := build
.DELETE_ON_ERROR:
export CGO_ENABLED := 0

VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo unknown)
GO_BUILD := go build -trimpath -ldflags "-s -w -X paretoscope/internal/version.stamp=$(VERSION)"

# $(call need,COMMAND,WHAT TO INSTALL) names a missing prerequisite.
need = command -v $(1) >/dev/null || { echo "make: $(1) is missing; install $(2)" >&2; exit 1; }

# What the binary embeds, what the tests need besides, the targets that test other
# languages, and the lint targets.
EMBEDDED :=
TEST_NEEDS :=
TESTS :=
LINTERS :=
include $(sort $(wildcard mk/*.mk))

.PHONY: build run test lint clean help have-go

have-go:
	@$(call need,go,Go 1.26 or later)

build: have-go $(EMBEDDED) ## Build bin/paretoscope
	$(GO_BUILD) -o bin/paretoscope ./cmd/paretoscope

run: build ## Build, then serve on 127.0.0.1:8080; ARGS adds flags
	bin/paretoscope serve $(ARGS)

# One package at a time: the server's solver processes have a low priority, and
# the engine's tests would starve them.
test: build $(TEST_NEEDS) ## Run the tests
	go test -count 1 -p 1 -timeout 20m ./...
	$(MAKE) $(TESTS)

lint: $(LINTERS) ## Run every linter

clean: ## Remove what make fetched or built
	rm -rf bin dist .cache $(EMBEDDED)

help: ## List these targets
	@grep -hE '^[a-z-]+:.*## ' $(MAKEFILE_LIST) | sed -E 's/:.*## /\t/' | expand -t 18
