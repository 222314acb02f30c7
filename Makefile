PYTHON ?= python3
BIN := .venv/bin
# Left out of `make quick`, like the tests marked slow.
SLOW := debugger/test_commands.py debugger/test_hunt.py reductions/test_reductions.py::test_dimacs_samples \
  test_docs.py::test_command_line_examples

.PHONY: run test quick lint bench chromium

run: .venv/run.stamp
	$(BIN)/ssgviz $(ARGS)

test: chromium
	$(BIN)/pytest $(ARGS)

quick: .venv/dev.stamp
	$(BIN)/pytest --quick $(addprefix --deselect=tests/,$(SLOW)) --ignore=tests/browser $(ARGS)

lint: .venv/dev.stamp node_modules/check.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy --strict
	npm run --silent check

# ARGS=--write puts the figures into docs/performance.md.
bench: chromium
	$(BIN)/python -m tests.benchmarks.stepping $(ARGS)
	$(BIN)/python -m tests.benchmarks.what_if $(ARGS)
	$(BIN)/python -m tests.benchmarks.classroom $(ARGS)
	$(BIN)/python -m tests.benchmarks.solvers $(ARGS)

chromium: .venv/dev.stamp
	$(BIN)/python -m tests.browser.install

# The range is that of requires-python in pyproject.toml.
$(BIN)/python:
	@for python in "$(PYTHON)" python3.14 python3.13 python3.12 python3.11; do \
	  if "$$python" -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 15))' 2>/dev/null; then \
	    exec "$$python" -m venv .venv; \
	  fi; \
	done; \
	if command -v uv >/dev/null; then exec uv venv --seed --python 3.13 .venv; fi; \
	echo "ssgviz needs Python 3.11 to 3.14. Install one, or install uv, which fetches one." >&2; exit 1

.venv/run.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/dev.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@ .venv/run.stamp

node_modules/check.stamp: package.json
	npm install --silent --no-audit --no-fund
	touch $@
