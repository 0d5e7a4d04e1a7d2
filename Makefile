# Each target creates .venv when it needs it. `make demo BOARD=pico-ssd1306` picks another display.
PYTHON ?= python3
BOARD ?= pico-lcd-1.14
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: demo test test-all lint kernels pictures

demo: .venv/.product
	$(BIN)/curvebuf demo --board $(BOARD) --scale 3 -o demo.png
	@[ -z "$$CI" ] && { xdg-open demo.png || open demo.png; } >/dev/null 2>&1 & true

test: .venv/.tests
	$(BIN)/pytest -n auto

test-all: .venv/.tests
	$(BIN)/pytest -n auto -m ""

lint: .venv/.tests
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy tools
	.ci/mypy-lib

# Rebuilds lib/curvebuf/_native/. docs/kernels.md names the cross compilers that it needs.
kernels: .venv/.tests
	$(BIN)/python -m curvebuf_tools.compiler

# Redraws docs/pictures/ from the code in the docs and in firmware/.
pictures: .venv/.tests
	$(BIN)/pytest host_tests/test_docs.py --curvebuf-update

.venv/.product: pyproject.toml
	[ -x $(BIN)/python ] || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q -e .
	touch $@

.venv/.tests: .venv/.product
	$(BIN)/python -m pip install -q -e ".[test,lint]"
	touch $@
