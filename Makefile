# Each target builds what it needs in .venv, or in .venv-lowest.
# Use PYTHON=python3.12 to choose the interpreter.
PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
RUN := PATH="$(BIN):$$PATH"
LOWEST := .venv-lowest
LOWEST_TESTS := \
	$(patsubst %,tests/widgets/test_%.py,fallback explorer edits race theory_widgets) \
	$(patsubst %,tests/formats/test_%.py,interop files integers) \
	$(patsubst %,tests/formats/tables/test_%.py,tables formulas) tests/formats/solvers \
	$(patsubst %,tests/engine/answers/test_%.py,agreement hard_cases) tests/engine/sparse \
	tests/views tests/lesson tests/experiments/test_sweep.py tests/model/test_foreign.py

.PHONY: lab test lowest lint notebooks bench site

lab: $(VENV)/.lab
	$(RUN) jupyter lab notebooks/00-tour.ipynb --ServerApp.root_dir=. $(LAB_FLAGS)

test: $(VENV)/.test
	$(RUN) python -m pytest tests simplexwidget --doctest-modules -n 2 --dist loadfile --ignore tests/browser
	$(RUN) python -m pytest --nbval --nbval-current-env notebooks --ignore-glob '*.ipynb_checkpoints*'
	$(RUN) python -m pytest tests/browser

lowest: $(LOWEST)/.installed
	PATH="$(abspath $(LOWEST))/bin:$$PATH" python -m pytest -n 2 --dist loadfile --disable-warnings $(LOWEST_TESTS)

lint: $(VENV)/.lint $(VENV)/.test
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy --strict
	$(RUN) deno lint
	$(RUN) lint-imports --no-cache --no-logo

notebooks: $(VENV)/.test
	$(RUN) python notebooks/refresh.py

site: $(VENV)/.site
	$(RUN) python -m web site

bench: $(VENV)/.test
	-$(RUN) python -m pip install --quiet -r benchmarks/requirements.txt
	$(RUN) python -m benchmarks $(ONLY)

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(None if sys.version_info >= (3, 11) else "Python 3.11 or later is needed: try make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(LOWEST)/.installed: pyproject.toml .ci/floors.py Makefile
	$(PYTHON) -m venv --clear $(LOWEST)
	$(PYTHON) .ci/floors.py pytest pytest-xdist mistune nbclient pandas pulp scipy xlsxwriter > $(LOWEST)/floors.txt
	$(LOWEST)/bin/python -m pip install --quiet -r $(LOWEST)/floors.txt --editable .
	touch $@

# One stamp for each extra in pyproject.toml.
$(VENV)/.%: pyproject.toml | $(BIN)/python
	$(RUN) python -m pip install --quiet --editable '.[$*]'
	touch $@
