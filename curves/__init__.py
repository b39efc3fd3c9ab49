"""Discharge charts, tables and calculators for gravity pipes.

The names in `__all__` are the public interface. Each loads when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from curves.catalog.library import load_product
    from curves.catalog.product import Product
    from curves.charts.figures import chart, plot
    from curves.design.arrays import capacity, critical_depth, normal_depth
    from curves.design.equivalence import equivalent
    from curves.design.sizing import size
    from curves.design.solving import solve
    from curves.errors import CurvesWarning, InputError
    from curves.tables.choose import table

__version__ = "0.1.0"

__all__ = [
    "CurvesWarning",
    "InputError",
    "Product",
    "capacity",
    "chart",
    "critical_depth",
    "equivalent",
    "load_product",
    "normal_depth",
    "plot",
    "size",
    "solve",
    "table",
]

_HOMES = {
    "CurvesWarning": "errors",
    "InputError": "errors",
    "Product": "catalog.product",
    "capacity": "design.arrays",
    "chart": "charts.figures",
    "critical_depth": "design.arrays",
    "equivalent": "design.equivalence",
    "load_product": "catalog.library",
    "normal_depth": "design.arrays",
    "plot": "charts.figures",
    "size": "design.sizing",
    "solve": "design.solving",
    "table": "tables.choose",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'curves' has no attribute {name!r}")
    return getattr(import_module(f"curves.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
