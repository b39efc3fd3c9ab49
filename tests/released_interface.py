"""Describe everything that a program may have been written against, as sets of plain strings."""

import dataclasses
import inspect
import json
import shlex
from pathlib import Path

from click.testing import CliRunner

import curves
from curves.cli import main

SAMPLES = Path(__file__).with_name("samples")
JSON_COMMANDS = {
    "solve": "solve --diameter 12in --n 0.012 --slope 0.5% --flow 2cfs",
    "size": "size --flow 2cfs --slope 0.5%",
    "equivalent": "equivalent 42in --n 0.012 --to-n 0.024",
    "schedule": f"schedule {shlex.quote(str(SAMPLES / 'clean.csv'))} --product generic-metric",
    "products": "products",
    "product": "products pvc-sdr35",
}


def _options(command):
    for place, parameter in enumerate(p for p in command.params if p.param_type_name == "argument"):
        yield f"argument {place}, takes {parameter.nargs}"
    for option in (p for p in command.params if p.param_type_name == "option"):
        for name in (*option.opts, *option.secondary_opts):
            yield f"{name} {'switch' if option.is_flag else 'value'}"
            if option.multiple:
                yield f"{name} repeats"


def _keys(value, path=""):
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _keys(inner, f"{path}.{key}")
    elif isinstance(value, list):
        yield f"{path}: list"
        for inner in value:
            yield from _keys(inner, f"{path}[]")
    else:
        kinds = {bool: "flag", str: "text", int: "number", float: "number"}
        yield path
        if value is not None:
            yield f"{path}: {kinds[type(value)]}"


def _parameters(function):
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        if parameter.kind is parameter.VAR_KEYWORD:
            yield "**"
            continue
        yield parameter.name
        if parameter.kind is parameter.POSITIONAL_OR_KEYWORD:
            yield f"{parameter.name} at {place}"
        if parameter.default is not parameter.empty:
            yield f"{parameter.name} is optional"


def _attributes(thing):
    fields = [field.name for field in dataclasses.fields(thing)]
    return [name for name in (*fields, *dir(thing)) if not name.startswith("_")]


def required():
    """What a caller must give. This may only shrink."""
    found = {
        f"command {name}": [p.opts[-1] for p in command.params if p.required]
        for name, command in main.commands.items()
    }
    for name in curves.__all__:
        if not name.endswith(("Error", "Warning")):
            parameters = inspect.signature(getattr(curves, name)).parameters.values()
            found[f"curves.{name}"] = [
                p.name for p in parameters if p.default is p.empty and p.kind is not p.VAR_KEYWORD
            ]
    return found


def interface():
    found = {"commands": main.commands, "names": curves.__all__}
    found |= {f"command {name}": _options(command) for name, command in main.commands.items()}
    for name, line in JSON_COMMANDS.items():
        printed = CliRunner().invoke(main, [*shlex.split(line), "--json"]).stdout
        found[f"json {name}"] = _keys(json.loads(printed))
    for name in curves.__all__:
        if not name.endswith(("Error", "Warning")):
            found[f"curves.{name}"] = _parameters(getattr(curves, name))
    product = curves.load_product("ads-single-wall")
    sizing = curves.size(flow="2cfs", slope="0.5%")
    equivalence = curves.equivalent("42in", n=0.012, to_n=0.024)
    for name, thing in {
        "product": product,
        "product's size": product.sizes[0],
        "product's law": product.sizes[0].law,
        "product's limits": product.limits,
        "product's chart": product.chart,
        "pipe": curves.solve(diameter=0.3, n=0.012, slope=0.01),
        "sizing": sizing,
        "option": sizing.options[0],
        "shortfall": sizing.too_small[0],
        "equivalence": equivalence,
        "equivalent": equivalence.options[0],
    }.items():
        found[f"attributes of {name}"] = _attributes(thing)
    return {"offered": {key: sorted(set(v)) for key, v in found.items()}, "required": required()}
