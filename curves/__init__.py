"""Discharge charts, tables and calculators for gravity pipes.

The names in `__all__` are the public interface. Each loads when it is first used.
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from curves.catalog.library import load_product
    from curves.catalog.product import Product
    from curves.charts.figures import chart, plot
    from curves.design.arrays import capacity, critical_depth, normal_depth
    from curves.design.culverts import culvert
    from curves.design.equivalence import equivalent
    from curves.design.sizing import size
    from curves.design.solving import solve
    from curves.errors import CurvesWarning, InputError
    from curves.schedule.frames import schedule
    from curves.tables.choose import table

__version__ = "0.1.0"

__all__ = [
    "CurvesWarning",
    "InputError",
    "Product",
    "capacity",
    "chart",
    "critical_depth",
    "culvert",
    "equivalent",
    "load_product",
    "normal_depth",
    "plot",
    "schedule",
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
    "culvert": "design.culverts",
    "equivalent": "design.equivalence",
    "load_product": "catalog.library",
    "normal_depth": "design.arrays",
    "plot": "charts.figures",
    "schedule": "schedule.frames",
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


class _Package(ModuleType):
    def __setattr__(self, name: str, value: object) -> None:
        # Importing the folder schedule/ would otherwise hide the function of that name.
        if name not in _HOMES or not isinstance(value, ModuleType):
            super().__setattr__(name, value)


sys.modules[__name__].__class__ = _Package
