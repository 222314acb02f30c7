PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench chromium

run: .venv/run.stamp
	$(BIN)/ssgviz $(ARGS)

test: chromium
	$(BIN)/pytest $(ARGS)

lint: .venv/dev.stamp node_modules/check.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	npm run --silent check

# ARGS=--write puts the figures into docs/performance.md.
bench: chromium
	$(BIN)/python -m tests.benchmarks.stepping $(ARGS)
	$(BIN)/python -m tests.benchmarks.classroom $(ARGS)
	$(BIN)/python -m tests.benchmarks.solvers $(ARGS)

chromium: .venv/dev.stamp
	$(BIN)/python -m tests.browser.install

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/run.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/dev.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@ .venv/run.stamp

node_modules/check.stamp: package.json
	npm install --silent --no-audit --no-fund
	touch $@
