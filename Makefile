PYTHON ?= python3
BIN := .venv/bin

.PHONY: serve test test-browser lint bench figures openapi

serve: .venv/has-service
	$(BIN)/carousel serve $(ARGS)

test: .venv/has-test
	$(BIN)/pytest $(ARGS)

test-browser: .venv/has-test .venv/has-browser
	$(BIN)/pytest -m browser $(ARGS)

lint: .venv/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/has-bench
	$(BIN)/python -m benchmarks $(ARGS)

figures: .venv/has-bench
	$(BIN)/python -m benchmarks.paper_figures

openapi: .venv/has-service
	$(BIN)/carousel openapi > .venv/openapi.json
	mv .venv/openapi.json openapi/openapi.json

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: set PYTHON")'
	$(PYTHON) -m venv .venv

.venv/has-service: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/has-%: .venv/has-service
	$(BIN)/pip install --quiet --editable '.[$*]'
	touch $@
