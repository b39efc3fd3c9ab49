"""Trace a culvert's headwater against flow, and describe its site: what both its charts need."""

from dataclasses import dataclass

import numpy as np

from curves.array_types import Array, Mask
from curves.catalog.product import Product
from curves.catalog.words import Said, Words
from curves.design.culverts import Site
from curves.hydraulics.culvert import Barrels, Controls
from curves.paper.diagram import Note
from curves.units.kinds import System
from curves.units.printing import LENGTH_UNIT, chosen, slope_text

_POINTS, _ADDED, _PASSES = 56, 6, 9
_WITHIN = 4e-4  # of the headwater, between a chord and the curve


@dataclass(frozen=True, eq=False)
class Traced(Controls):
    """A column for each culvert, in order of flow."""

    flow: Array


def traced(laid: Barrels, flows: Array) -> Traced:
    """Through these rows of flows, with more points where a line bends or its control changes."""
    new = np.concatenate([flows, np.geomspace(flows.min(axis=0), flows.max(axis=0), _POINTS)[1:-1]])
    rows = np.empty((3, 0, flows.shape[1]))
    for _ in range(_PASSES):
        heads = laid.heads(new)
        rows = np.concatenate([rows, [new, heads.inlet, heads.outlet]], axis=1)
        rows = np.take_along_axis(rows, rows[:1].argsort(axis=1, kind="stable"), axis=1)
        found = Traced(flow=rows[0], inlet=rows[1], outlet=rows[2])
        x, y = np.log(found.flow), np.log(found.governing)
        step = np.diff(x, axis=0)
        gradient = np.pad(np.diff(y, axis=0) / np.maximum(step, 1e-9), ((1, 1), (0, 0)), "edge")
        turn = np.abs(np.diff(gradient, axis=0))
        miss = (turn[1:] + turn[:-1] + 2 * np.diff(found.outlet_governs, axis=0)) * step / 4
        if miss.max() < _WITHIN:
            break
        worst = np.round(miss, 9).argsort(axis=0, kind="stable")[-_ADDED:]
        new = np.exp(np.take_along_axis(x[:-1] + step / 2, worst, axis=0))
    return found


def runs(mask: Mask) -> list[slice]:
    """Each stretch of two or more in which a mask holds."""
    edges = np.flatnonzero(np.diff(np.concatenate([[False], mask, [False]]))).reshape(-1, 2)
    return [slice(start, end) for start, end in edges.tolist() if end - start > 1]


def site_facts(site: Site, system: System, say: Words) -> list[Said]:
    unit = LENGTH_UNIT[system]
    facts = [say(site.inlet.key), say("slope", value=slope_text(site.slope))]
    if site.length:
        facts.append(say("length", value=chosen(site.length, unit)))
        facts.append(say("tailwater", value=chosen(site.tailwater, unit)))
    return facts


def site_notes(site: Site, product: Product, say: Words) -> list[Note]:
    borrowed = site.borrowed(product, say)
    return [
        Note(say("culvert_method", ke=site.inlet.ke) if site.length else say("inlet_method"), ""),
        *(Note(text[0].upper() + text[1:]) for text in borrowed),
        Note(say("culvert_limits"), say("culvert_limits_brief")),
    ]
