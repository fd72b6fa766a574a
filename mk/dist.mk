PREFIX ?= $(HOME)/.local
# Each is GOOS-GOARCH. `make dist PLATFORMS=linux-amd64` builds only one.
PLATFORMS ?= $(HIGHS_PLATFORMS)

.PHONY: install dist

install: build ## Copy the binary to PREFIX/bin (default: ~/.local/bin)
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 bin/paretoscope "$(DESTDIR)$(PREFIX)/bin/paretoscope"
	@[[ ":$$PATH:" == *":$(PREFIX)/bin:"* ]] || echo "Add $(PREFIX)/bin to PATH, to run paretoscope from any folder."

# The page is the same on every platform, so the build for this one makes it.
dist: build ## Write an archive and a Python wheel for each of Linux and macOS, on x86-64 and ARM, to dist/
	rm -rf dist
	for platform in $(PLATFORMS); do $(MAKE) archive GOOS=$${platform%-*} GOARCH=$${platform#*-}; done
	cd dist && $$(command -v sha256sum || echo shasum -a 256) *.tar.gz *.whl > SHA256SUMS

ARCHIVE = paretoscope-$(VERSION)-$(GOOS)-$(GOARCH)

.PHONY: archive
archive: highs
	$(GO_BUILD) -o dist/$(ARCHIVE)/paretoscope ./cmd/paretoscope
	cp -R LICENSE NOTICES.md README.md docs dist/$(ARCHIVE)
	mk/licences.sh dist/$(ARCHIVE)/licences
	cp -R $(HIGHS_LICENCES) dist/$(ARCHIVE)/licences/highs
	tar -czf dist/$(ARCHIVE).tar.gz -C dist $(ARCHIVE)
	PARETOSCOPE_PLATFORM=$(GOOS)-$(GOARCH) PARETOSCOPE_BUILT=dist/$(ARCHIVE) \
		python3 -m pip wheel --quiet --disable-pip-version-check --no-deps --wheel-dir dist .
	rm -rf dist/$(ARCHIVE)
