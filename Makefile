PYTHON ?= python3
BIN := .venv/bin

.PHONY: build test lint

build: .venv/.has-test
	@echo "Auditing the five papers: about a minute the first time"
	$(BIN)/derive build

test: .venv/.has-test
	@command -v chromium >/dev/null || command -v chromium-browser >/dev/null || command -v google-chrome >/dev/null \
		|| echo "No Chromium is installed, so the tests of the review page in a browser are skipped."
	$(BIN)/pytest -n auto

lint: .venv/.has-lint .venv/.has-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# pip is the target because a failed `venv` leaves a python behind, but no pip.
$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null || { \
		echo "derive needs Python 3.11 or newer, but $(PYTHON) is: $$($(PYTHON) --version 2>&1)" >&2; \
		echo "Name another one, as in: make PYTHON=python3.12" >&2; exit 1; }
	@echo "Creating .venv"
	@$(PYTHON) -m venv .venv

.venv/.has-test .venv/.has-lint: .venv/.has-%: pyproject.toml | $(BIN)/pip
	@echo "Installing derive, SymPy, SciPy and the tools for $*: about a minute"
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[$*]'
	@$(BIN)/python -m compileall -q derive generated  # an editable install leaves this to every process
	@touch $@
