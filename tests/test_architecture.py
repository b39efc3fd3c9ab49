import ast
from pathlib import Path

import pytest

import curves

PACKAGE = Path(curves.__file__).parent
LAYERS = (
    "errors", "files", "decoding", "array_types", "units", "paper", "spreadsheets", "hydraulics",
    "catalog", "design", "charts", "tables", "schedule", "publish", "cli", "__main__",
)  # fmt: skip
FIRST_LAYER = {
    "numpy": "array_types",
    "matplotlib": "paper",
    "pandas": "spreadsheets",
    "pydantic": "catalog",
    "typst": "paper",
    "click": "cli",
}


def _imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_from_those_before_it(layer):
    paths = [*PACKAGE.glob(f"{layer}.py"), *PACKAGE.glob(f"{layer}/**/*.py")]
    assert paths
    for path in paths:
        for name in _imports(path):
            top, second, *_ = [*name.split("."), ""]
            needs = second if top == "curves" and second != "__version__" else FIRST_LAYER.get(top)
            assert not needs or LAYERS.index(needs) <= LAYERS.index(layer), f"{path}: {name}"
            assert "pyplot" not in name


def test_every_module_is_in_a_layer():
    found = {path.relative_to(PACKAGE).parts[0] for path in PACKAGE.rglob("*.py")}
    assert {name.removesuffix(".py") for name in found} == {*LAYERS, "__init__"}


def test_every_public_name_loads():
    assert [getattr(curves, name).__name__ for name in curves.__all__] == curves.__all__
