"""Headwater at a culvert, by the method of FHWA's HDS-5, for whole arrays of flows.

Flows are for one barrel. Headwater is above the inlet's invert, and tailwater above the outlet's.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from curves.array_types import Array, Mask, Numbers
from curves.hydraulics.depth import BRIM, critical_depth_ratio, normal_depth_ratio
from curves.hydraulics.friction import GRAVITY, FrictionLaw
from curves.hydraulics.roots import invert
from curves.hydraulics.section import Section, some
from curves.units.kinds import FOOT

_KU = FOOT**-0.5  # HDS-5's 1.811, which puts Q/(A·√D) into its US units
_FREE, _DROWNED = 3.5, 4.0  # Q/(A·√D) up to which the inlet is unsubmerged, and from which it is

# A water surface nears its last depth as exp(−s). These are the ends of the panels of s.
_PANELS = np.concatenate([[0, 3e-4, 1.5e-3, 7e-3], np.geomspace(0.03, 16, 13)])
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(3)

# Where the outlet gains or loses control, its headwater is run on by these powers of the flow.
_AFTER_LOSS, _BEFORE_GAIN = 0.05, 4.0
_SEARCHED = np.geomspace(1e-4, 12, 72)  # values of Q/(A·√D) among which such changes are sought


@dataclass(frozen=True)
class InletConstants:
    """A row of HDS-5's table for inlet control, with its entrance loss coefficient."""

    form: int
    k: float
    m: float
    c: float
    y: float
    slope_term: float
    ke: float


@dataclass(frozen=True, eq=False)
class Controls:
    inlet: Array
    outlet: Array
    """NaN where the outlet has no control."""

    @property
    def governing(self) -> Array:
        return np.asarray(np.fmax(self.inlet, self.outlet))

    @property
    def outlet_governs(self) -> Mask:
        return np.asarray(self.outlet > self.inlet)


@dataclass(frozen=True, eq=False)
class Heads(Controls):
    run_on: Mask
    """Where the outlet's headwater is carried over from a neighbouring flow."""


@dataclass(frozen=True, eq=False)
class Barrels:
    """Culverts that differ in section and roughness alone, which hold one value for each.

    Flows have a column for each culvert. With no length, only the inlet is considered.
    """

    section: Section
    law: FrictionLaw
    inlet: InletConstants
    slope: float
    length: float | None
    tailwater: float = 0.0

    @cached_property
    def unit_flow(self) -> Array:
        """The flow at which Q/(A·√D) is 1."""
        area = self.section.area_and_radius()[0]
        return np.atleast_1d(area * np.sqrt(self.section.height) / _KU)

    def heads(self, flow: Array) -> Heads:
        inlet = self.inlet_headwater(flow)
        if self.length is None:
            return Heads(inlet, np.full_like(inlet, np.nan), np.zeros(inlet.shape, bool))
        own = self._outlet_headwater(flow)
        outlet = own
        for edge, head, lost in self._changes:
            beyond = np.where(lost, flow > edge, flow < edge)
            run_on = head * (flow / edge) ** np.where(lost, _AFTER_LOSS, _BEFORE_GAIN)
            outlet = np.fmax(outlet, np.where(beyond & (run_on > inlet), run_on, np.nan))
        return Heads(inlet, outlet, ~np.isnan(outlet) & (outlet != own))

    def flow_at(self, headwater: Numbers, within: float = 1e-11) -> Array:
        """The flow that raises this headwater; NaN if the least trickle raises more."""
        low, high = 1e-7 * self.unit_flow, 1e4 * self.unit_flow
        low, high, wanted = np.broadcast_arrays(low, high, headwater)
        flow = invert(lambda q: self.heads(q).governing, wanted, low, high, within)
        return np.where(self.heads(low).governing < wanted, flow, np.nan)

    def inlet_headwater(self, flow: Array) -> Array:
        inlet, rise, x = self.inlet, self.section.height, flow / self.unit_flow
        free_x = np.minimum(x, _FREE)
        critical = critical_depth_ratio(self.section, free_x * self.unit_flow)
        free = inlet.k * free_x**inlet.m
        if inlet.form == 1:
            least = self._energy(critical, free_x * self.unit_flow) / rise
            free = free + least + inlet.slope_term * self.slope
        # The slope term would sink a trickle's headwater below the water in the barrel.
        free = np.maximum(free, critical)
        drowned = inlet.c * np.maximum(x, _DROWNED) ** 2 + inlet.y + inlet.slope_term * self.slope
        share = np.clip((x - _FREE) / (_DROWNED - _FREE), 0, 1)
        # On a very steep barrel the same term could make the submerged headwater the lower.
        least = free * (x / free_x) ** _AFTER_LOSS
        return np.asarray(rise * np.maximum(free + share * (drowned - free), least))

    def outlet_velocity(self, flow: Array, outlet_governs: Mask) -> Array:
        """As HDS-5 takes it: at normal depth under inlet control, else at the outlet's depth."""
        critical = critical_depth_ratio(self.section, flow)
        at_outlet = np.clip(self.tailwater / self.section.height, critical, 1)
        normal = self.normal_depth_ratio(flow)
        ratio = np.where(outlet_governs | np.isnan(normal), at_outlet, normal)
        return np.asarray(flow / self.section.area_and_radius(ratio)[0])

    def normal_depth_ratio(self, flow: Array) -> Array:
        if not self.slope:
            return np.full(np.shape(flow), np.nan)
        return normal_depth_ratio(self.law, self.section, self.slope, flow)

    def _energy(self, ratio: Array, flow: Array, heads: float = 1.0) -> Array:
        speed = flow / self.section.area_and_radius(np.minimum(ratio, 1))[0]
        return np.asarray(ratio * self.section.height + heads * speed**2 / (2 * GRAVITY))

    def _outlet_headwater(self, flow: Array) -> Array:
        """HW = y + (1 + ke)·V²/2g at the inlet; NaN if the surface falls to critical before it."""
        heads = 1 + self.inlet.ke
        # That sum is least a little above critical depth. Below there the entrance is what holds
        # the water back, and a lower tailwater cannot raise the headwater again.
        least = critical_depth_ratio(self.section, flow, 1 / heads)
        return self._energy(np.maximum(self._inlet_depth_ratio(flow), least), flow, heads)

    def _inlet_depth_ratio(self, flow: Array) -> Array:
        """Follow the surface upstream from the outlet. Above 1 it is the pressure line."""
        section, rise, length = self.section, self.section.height, self.length or 0.0
        critical, normal = critical_depth_ratio(section, flow), self.normal_depth_ratio(flow)
        start = np.maximum(critical, self.tailwater / rise)
        full_gain = self._gain(np.ones(()), flow) / rise
        with np.errstate(all="ignore"):
            drowned = np.where(full_gain < 0, (start - 1) / -full_gain, np.inf)
            drowned = np.where(start >= 1, drowned, 0.0)  # the length that is full from the outlet
            first = np.minimum(start, BRIM)
            rising = self._gain(first, flow) > 0
            to_normal = np.where(rising, normal >= first - 1e-9, normal > critical)
            last = np.where(to_normal, normal, np.where(rising, BRIM, np.minimum(critical, BRIM)))
            reached, spare = self._surface(first, last, np.maximum(length - drowned, 0), flow)
        beyond = np.where(rising, 1 + full_gain * spare, np.nan)
        open_part = np.where((spare > 0) & ~to_normal, beyond, reached)
        return np.where(drowned >= length, start + full_gain * length, open_part)

    def _gain(self, ratio: Array, flow: Array) -> Array:
        """dE/dx upstream: the friction slope less the barrel's."""
        area, radius = self.section.area_and_radius(ratio)
        return self.law.slope(radius, flow / area) - self.slope

    def _surface(self, first: Array, last: Array, run: Array, flow: Array) -> tuple[Array, Array]:
        """The depth after a run from `first` towards `last`, and any of the run left at `last`."""

        def stretch(s: Array) -> Array:
            """dx/ds, from dx/dy = (1 − Fr²)/(friction slope − S)."""
            gap = (first - last) * np.exp(-s)
            area, perimeter, width = self.section.wetted(last + gap)
            speed = flow / area
            gain = self.law.slope(area / perimeter, speed) - self.slope
            along = (1 - speed**2 * width / (GRAVITY * area)) * gap * self.section.height / gain
            return np.nan_to_num(np.abs(along), posinf=1e12)

        def between(low: Array, high: Array) -> Array:
            points = (low + high) / 2 + np.multiply.outer(_NODES, (high - low) / 2)
            return np.asarray(np.tensordot(_WEIGHTS, stretch(points), 1) * (high - low) / 2)

        ends = _PANELS.reshape(-1, *[1] * np.ndim(first))
        totals = np.cumsum(between(ends[:-1], ends[1:]), axis=0)
        totals = np.concatenate([np.zeros_like(totals[:1]), totals])
        panel = np.minimum((totals[1:] < run).sum(axis=0), len(_PANELS) - 2)
        before, after = (np.take_along_axis(totals, panel[None] + i, 0)[0] for i in (0, 1))
        low, high = _PANELS[panel], _PANELS[panel + 1]
        share = np.clip(np.nan_to_num((run - before) / (after - before)), 0, 1)
        # From critical depth, distance grows as the square of s.
        s = low + (high - low) * np.where(panel, share, np.sqrt(share))
        for _ in range(4):
            step = np.nan_to_num((before + between(low, s) - run) / stretch(s))
            s = np.clip(s - step, (low + s) / 2, high)
        spare = np.maximum(run - totals[-1], 0)
        return last + (first - last) * np.exp(-np.where(spare > 0, _PANELS[-1], s)), spare

    @cached_property
    def _changes(self) -> list[tuple[Array, Array, Mask]]:
        """The flows at which each outlet gains or loses control, its headwater, and if it is lost.

        The two controls disagree there by a few percent. Left alone, the headwater would step, and
        could fall as the flow rises.
        """
        grid = np.multiply.outer(_SEARCHED, self.unit_flow)
        has = ~np.isnan(self._inlet_depth_ratio(grid))
        changes = has[1:] != has[:-1]
        if not changes.any():
            return []
        few = replace(self, section=some(self.section, changes), law=some(self.law, changes))
        lost = has[:-1][changes]
        inside = np.where(lost, grid[:-1][changes], grid[1:][changes])
        outside = np.where(lost, grid[1:][changes], grid[:-1][changes])
        for _ in range(5):
            trials = np.linspace(inside, outside, 14)
            last = (~np.isnan(few._inlet_depth_ratio(trials[1:-1]))).cumprod(axis=0).sum(axis=0)
            inside, outside = (np.take_along_axis(trials, last[None] + i, 0)[0] for i in (0, 1))
        # One entry for each culvert's first change, one for each one's second, and so on.
        order, culvert = np.cumsum(changes, axis=0)[changes] - 1, np.nonzero(changes)[1]
        found: Any = np.full((order.max() + 1, 3, len(self.unit_flow)), np.nan)
        found[order, :, culvert] = np.column_stack([inside, few._outlet_headwater(inside), lost])
        return [(edge, head, was_lost == 1) for edge, head, was_lost in found]
