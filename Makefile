PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run test lint rcompare bench wheel-check app app-check clean

# Status 3 means that there is no display.
run: $(VENV)/installed
	@$(BIN)/exactstat-gui || { [ $$? -eq 3 ] && $(BIN)/exactstat examples --plots example-plots; }

test: $(VENV)/has-test
	@$(BIN)/python -m exactstat_gui.system_check
	$(BIN)/pytest -n auto --dist worksteal -q

lint: $(VENV)/has-test $(VENV)/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

# The Qt plugin is off so that this needs no Qt system library. OPTIONS can be --require-r.
rcompare: $(VENV)/has-test
	$(BIN)/python -m rcompare.install
	$(BIN)/pytest -q -rs -p no:pytest-qt rcompare $(OPTIONS)

bench: $(VENV)/has-test
	$(BIN)/python -m benchmarks $(OPTIONS)

wheel-check: $(VENV)/installed
	$(BIN)/python .ci/check_install.py $(OPTIONS)

app: $(VENV)/has-app
	$(BIN)/pyinstaller --noconfirm --log-level WARN app/exactstat.spec

app-check: app
	$(BIN)/python .ci/use_programs.py dist/exactstat

clean:
	rm -rf $(VENV) build dist example-plots

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "exactstat needs Python 3.11 or later; try: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml | $(BIN)/pip
	@echo "Installing exactstat into $(VENV); the first time takes a minute or two."
	$(BIN)/pip install --quiet --editable .
	@touch $@

$(VENV)/has-test $(VENV)/has-lint $(VENV)/has-app: $(VENV)/has-%: $(VENV)/installed
	$(BIN)/pip install --quiet --editable '.[$*]'
	@touch $@
