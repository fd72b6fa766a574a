# The page: a Go WebAssembly module, its scripts and its stylesheet, which the
# binary embeds compressed.

WEB_STAGE := .cache/web
WEB_MODULES := web/node_modules/.package-lock.json
WEB_SOURCES := $(wildcard web/src web/src/* web/styles web/styles/* web/static/*)
# In these packages inlining gains no time that shows, and costs much room.
NOT_INLINED := $(addprefix paretoscope/wasm/internal/,app export view) paretoscope/internal/... maragu.dev/...
WASM_FLAGS := $(foreach package,$(NOT_INLINED),-gcflags=$(package)=-l)

EMBEDDED += web/built/app.js.br web/built/app.wasm.br
TEST_NEEDS += have-chromium have-firefox
LINTERS += lint-web

.PHONY: have-node have-chromium have-firefox test-tabs lint-web bench-page clean-web ask-go

have-node:
	@$(call need,npm,Node.js 20 or later)

have-chromium:
	@command -v "$${CHROME:-}" chromium chromium-browser google-chrome >/dev/null || \
		echo "make: Chromium is missing; install it or set CHROME, or the browser tests will skip" >&2

have-firefox:
	@command -v "$${FIREFOX:-}" firefox-esr firefox >/dev/null || \
		echo "make: Firefox is missing; install it or set FIREFOX, or its test will skip" >&2

$(WEB_MODULES): web/package.json web/package-lock.json | have-node
	cd web && npm ci --ignore-scripts --no-audit --no-fund
	@touch $@

web/built/app.js.br: $(WEB_SOURCES) web/tools/bundle.js web/tools/compress.js $(WEB_MODULES) $(WEB_STAGE)/wasm_exec.js
	node web/tools/bundle.js $(WEB_STAGE)/bundle $(WEB_STAGE)/wasm_exec.js
	node web/tools/compress.js web/built $(WEB_STAGE)/bundle/*

web/built/app.wasm.br: $(WEB_STAGE)/app.wasm web/tools/compress.js | have-node
	node web/tools/compress.js web/built $<

# Go knows best what changed, so it is always asked. These two files are
# replaced only if they differ, which spares the steps that follow.
$(WEB_STAGE)/app.wasm: ask-go | have-go
	@GOOS=js GOARCH=wasm go build -trimpath -buildvcs=false $(WASM_FLAGS) -ldflags "-s -w" -o $@.next ./wasm
	@cmp -s $@.next $@ || cp $@.next $@

$(WEB_STAGE)/wasm_exec.js: ask-go | have-go
	@mkdir -p $(@D)
	@from="$$(go env GOROOT)/lib/wasm/wasm_exec.js"; cmp -s "$$from" $@ || cat "$$from" > $@

lint-web: $(WEB_MODULES)
	cd web && node_modules/.bin/biome check --error-on-warnings && node_modules/.bin/tsc

test-tabs: build have-chromium ## Watch a live run in twenty tabs at once
	PARETOSCOPE_LONG=1 go test -count 1 ./web/browsertest -run TestManyTabs

bench-page: build have-chromium ## Measure the page: module size, brushing, streaming and first points
	go test ./web/browsertest -run '^$$' -bench . -benchtime 1x

clean: clean-web
clean-web:
	rm -rf web/node_modules web/built/*
