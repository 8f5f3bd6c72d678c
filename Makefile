PYTHON ?= python3
DEMO ?= demo

.PHONY: demo test test-lowest lint bench

demo: .venv/ready
	@.venv/bin/gittoads demo $(DEMO)

test: .venv-test/ready
	.venv-test/bin/pytest -n auto

test-lowest: .venv-lowest/ready
	.venv-lowest/bin/pytest -n auto

lint: .venv-lint/ready
	.venv-lint/bin/ruff check .
	.venv-lint/bin/ruff format --check .
	.venv-lint/bin/mypy
	.venv-lint/bin/lint-imports

bench: .venv-bench/ready
	.venv-bench/bin/python -m benchmarks.accuracy $(CORPUS)
	$(if $(CORPUS),.venv-bench/bin/python -m benchmarks.reading $(CORPUS))
	$(if $(CORPUS),.venv-bench/bin/python -m benchmarks.citations $(CORPUS))
	$(if $(CORPUS),.venv-bench/bin/python -m benchmarks.links $(CORPUS))
	$(if $(CORPUS),.venv-bench/bin/python -m benchmarks.moves $(CORPUS))
	$(if $(CORPUS),.venv-bench/bin/python -m benchmarks.references $(CORPUS))
	$(if $(CORPUS),.venv-bench/bin/python -m benchmarks.tracked $(CORPUS))
	$(if $(CORPUS),.venv-bench/bin/python -m benchmarks.merging $(CORPUS) --near 4)
	.venv-bench/bin/python -m benchmarks.speed $(CORPUS)
	.venv-bench/bin/python -m benchmarks.growth
	.venv-bench/bin/python -m benchmarks.statute_book $(CORPUS)

.venv/ready: pyproject.toml
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install --quiet --disable-pip-version-check --editable .
	$(@D)/bin/python -m compileall -q gittoads
	touch $@

# The oldest version of each dependency that pyproject.toml allows.
.venv-lowest/ready: pyproject.toml
	$(PYTHON) -m venv $(@D)
	grep -oE '[A-Za-z0-9-]+>=[0-9.]+' pyproject.toml | sed 's/>=/==/' > $(@D)/lowest.txt
	$(@D)/bin/pip install --quiet --disable-pip-version-check -c $(@D)/lowest.txt --editable '.[test-lowest]'
	touch $@

# Each of the other environments is named after the extra that it installs.
.venv-%/ready: pyproject.toml
	$(PYTHON) -m venv $(@D)
	$(@D)/bin/pip install --quiet --disable-pip-version-check --editable '.[$*]'
	$(@D)/bin/python -m compileall -q gittoads
	touch $@
