PYTHON ?= python3
BIN := .venv/bin
# The tests run side by side already, so numpy's own threads would only compete with them.
export OPENBLAS_NUM_THREADS := 1
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt
# A third worker uses the time that the others spend waiting for servers and browsers.
PYTEST := $(BIN)/pytest --numprocesses 3 --dist worksteal

.PHONY: run test thorough quick lint browser bench constraints

# make run ARGS="--port 8080"
run: .venv/installed
	$(BIN)/fishtools $(ARGS)

test: lint browser
	EXAMPLES=10 $(PYTEST) -m "not thorough" $(ARGS)

# Before a release: all of make test, with every case of the sampled tests and more examples.
thorough: lint browser
	$(PYTEST) $(ARGS)

quick: lint
	EXAMPLES=3 $(PYTEST) --numprocesses 2 --quiet -m "not slow and not thorough" \
		--ignore tests/browser --ignore tests/deployment $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(BIN)/djlint templates --lint
	$(BIN)/oxlint --deny-warnings static

browser: .venv/installed-dev
	@$(BIN)/python -m tests.browser.chromium

# make bench PEER=folder/with/time.R
bench: browser
	$(BIN)/python -m tests.benchmarks $(if $(PEER),--peer "$(PEER)") $(ARGS)

# Pin the newest versions that pyproject.toml allows. Run it with Python 3.11.
constraints:
	rm -rf build/pins && $(PYTHON) -m venv build/pins
	build/pins/bin/pip install --quiet '.[dev]'
	build/pins/bin/pip freeze --exclude fishtools > constraints.txt

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "fishtools needs Python 3.11 or newer. Try: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable .
	@touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable '.[dev]'
	@touch $@ .venv/installed
