PYTHON ?= python3
BIN := .venv/bin
MANIFESTS := pyproject.toml constraints.txt package.json hatch_build.py
# Installing compiles the catalogues.
MANIFESTS += $(wildcard locale/*/LC_MESSAGES/*.po)

.PHONY: run test bench lint format messages constraints

# Serve the demo. `make run ARGS="--port 8080"` passes options on.
run: .venv/.runtime
	$(BIN)/wasteledger serve --demo $(ARGS)

test: .venv/.development
	$(BIN)/pytest -n 2 $(ARGS)

# `make bench ARGS="import recompute"` runs only those.
bench: .venv/.development
	$(BIN)/python -m benchmarks $(ARGS)

# The type checker loads the settings, which must not touch a real installation's data.
lint: export WASTELEDGER_DATA := $(CURDIR)/.venv/lint-data
lint: export DATABASE_URL :=
lint: .venv/.development
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run
	$(BIN)/mypy

format: .venv/.development
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

# Extract every message into locale/, and update each language: docs/translating.md.
messages: .venv/.development
	$(BIN)/python -m wasteledger.catalogues

# Pin what a new dependency brought in. To upgrade a package, first delete its line.
constraints:
	$(PYTHON) -m venv --clear .venv/pins
	.venv/pins/bin/pip install --quiet -c constraints.txt -e ".[dev]"
	.venv/pins/bin/pip freeze --exclude-editable > constraints.txt
	rm -r .venv/pins

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.runtime: $(MANIFESTS) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e .
	touch $@

.venv/.development: $(MANIFESTS) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e ".[dev]"
	touch $@ .venv/.runtime
