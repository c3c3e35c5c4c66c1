PYTHON ?= python3
BIN := .venv/bin
PINS := .ci/constraints.txt
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint $(PINS)

.PHONY: demo test lint bench fuzz schemas pins

demo: .venv/.product
	$(BIN)/tariffs extract fixtures/final-price.txt --format table
	$(BIN)/tariffs diff fixtures/history/decree.txt fixtures/history/amendment.txt

test: lint
	sh .ci/system-packages
	$(BIN)/pytest --numprocesses auto --maxprocesses 4

lint: .venv/.everything
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

# One at a time, since they time themselves. `make bench BENCH=pdf` runs one.
BENCH ?= text pdf batch scan
bench: .venv/.everything
	sh .ci/system-packages
	$(BIN)/python -m compileall -q extractor
	set -e; for name in $(BENCH); do $(BIN)/python -m benchmarks.$$name; done

FUZZ_SECONDS ?= 30
fuzz: .venv/.everything
	$(INSTALL) atheris
	$(BIN)/python -m tests.fuzz.run $(FUZZ_SECONDS)

schemas: .venv/.product
	$(BIN)/python -m extractor.json_schemas schemas

pins: .venv/.everything
	$(BIN)/python -m pip freeze --exclude-editable > $(PINS)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.product: pyproject.toml $(PINS) | $(BIN)/python
	$(INSTALL) --editable .
	touch $@

.venv/.everything: pyproject.toml $(PINS) | $(BIN)/python
	$(INSTALL) --editable ".[dev,ocr,cluster]"
	touch $@ .venv/.product
