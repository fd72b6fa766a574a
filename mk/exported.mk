# Models that real modelling tools write, held to enumeration. It shares the Python package's environment.

EXPORTED := mk/exported
LINTERS += lint-exported

.PHONY: test-exported test-numerics lint-exported

test-exported: build .cache/python/installed ## Write models with Pyomo and PuLP, and check their fronts against enumeration
	.cache/python/bin/python $(EXPORTED)/check.py bin/paretoscope

test-numerics: have-go highs ## Run the property tests of noise, units and whole fronts on many more seeds
	PARETOSCOPE_LONG=1 go test -timeout 1h -count 1 -run Numerics ./engine

lint-exported: export PYTHONPATH := $(abspath .cache/python-linters)
lint-exported: .cache/python-linters/installed
	.cache/python-linters/bin/ruff check --no-cache $(EXPORTED)
	.cache/python-linters/bin/ruff format --no-cache --check $(EXPORTED)
	MYPYPATH=$(EXPORTED) python3 -m mypy $(EXPORTED)/*.py
