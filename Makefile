PYTHON ?= python3
BIN := .venv/bin

.PHONY: charts test lint install-check bench baselines pictures

charts: .venv/installed
	$(BIN)/curves build -o output

test: .venv/installed-test
	$(BIN)/pytest -n auto --dist loadgroup

lint: .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict curves

install-check:
	PYTHON=$(PYTHON) bash tools/install_check.sh

bench: .venv/installed-test
	$(BIN)/python benchmarks/run.py

# Look at every image that changes before you commit it.
baselines: .venv/installed-test
	$(BIN)/pytest -m mpl_image_compare --mpl-generate-path=baseline_images

pictures: .venv/installed-test
	$(BIN)/python tools/make_pictures.py

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/installed-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@
