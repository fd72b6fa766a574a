# The Python package. Its tests run on the clone's own bin/paretoscope.

PYTHON_ENV := .cache/python
PYTEST := $(PYTHON_ENV)/bin/python -m pytest -q

TEST_NEEDS += $(PYTHON_ENV)/installed
TESTS += test-python
LINTERS += lint-package
BENCHES += bench-python

$(PYTHON_ENV)/installed: python/requirements.txt
	@$(call need,python3,Python 3.10 or later)
	rm -rf $(@D)
	python3 -m venv $(@D) || { echo "make: Python's venv is missing; install python3-venv" >&2; exit 1; }
	$(@D)/bin/python -m pip install --quiet --disable-pip-version-check -r $<
	touch $@

.PHONY: test-python test-notebook test-install lint-package bench-python

test-python: build $(PYTHON_ENV)/installed ## Run the Python package's tests
	$(PYTEST)

test-notebook: build $(PYTHON_ENV)/installed ## Run docs/notebook.ipynb
	$(PYTEST) python/tests/test_notebook.py

test-install: $(PYTHON_ENV)/installed ## Install the wheel, and the last commit by its git URL, in fresh environments
	$(MAKE) dist PLATFORMS=$(HIGHS_PLATFORM)
	PARETOSCOPE_LONG=1 $(PYTEST) python/tests/test_install.py

lint-package: export PYTHONPATH := $(abspath $(PYTHON_LINTERS_DIR))
lint-package: $(PYTHON_LINTERS_DIR)/installed $(PYTHON_ENV)/installed
	$(PYTHON_LINTERS_DIR)/bin/ruff check --no-cache python docs/notebook.ipynb
	$(PYTHON_LINTERS_DIR)/bin/ruff format --no-cache --check python docs/notebook.ipynb
	python3 -m mypy --python-executable $(PYTHON_ENV)/bin/python

bench-python: build $(PYTHON_ENV)/installed ## Time a large Pyomo model's way to the engine, against Pyomo's LP writer
	$(PYTHON_ENV)/bin/python python/benchmark.py
