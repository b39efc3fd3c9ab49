"""The rules that a pipe must meet, some of which change with its size."""

from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Literal

import numpy as np

from curves.array_types import Array, Mask, Numbers
from curves.catalog.words import Said, Words, find_words
from curves.errors import InputError
from curves.units.kinds import PERCENT, System
from curves.units.printing import (
    DIAMETER_UNIT,
    FLOW_UNIT,
    SHEAR_UNIT,
    VELOCITY_UNIT,
    as_given,
    chosen,
    n_text,
    plain,
)
from curves.units.reading import Quantity

# Far below any real difference, and far above rounding: a pipe carries its own capacity.
TOLERANCE = 1e-9
VELOCITY_AT = ("full", "design-flow", "min-flow")
Verdict = Literal["ok", "too slow", "too fast", "too flat", "too small"]


@dataclass(frozen=True)
class Rules:
    """In SI. None is a rule that is not checked, or in a step of size, one that does not change."""

    min_n: float | None = None
    max_depth: float | None = None
    min_velocity: float | None = None
    max_velocity: float | None = None
    velocity_at: str | None = None
    min_shear: float | None = None
    min_flow: Quantity | None = None
    """A flow; or in percent, a share of the design flow."""

    @property
    def given(self) -> dict[str, object]:
        return {key: value for key, value in vars(self).items() if value is not None}

    @property
    def uses_min_flow(self) -> bool:
        return bool(self.min_shear or (self.min_velocity and self.velocity_at == "min-flow"))

    def under(self, other: "Rules") -> "Rules":
        return replace(self, **other.given)  # type: ignore[arg-type]


@dataclass(frozen=True, eq=False)
class Limits:
    """The rules for some pipes, with one value for each. NaN marks a rule that is absent."""

    size: Array
    large_enough: Mask
    min_size: Array
    min_slope: Array
    min_n: Array
    max_depth: Array
    min_velocity: Array
    max_velocity: Array
    min_shear: Array
    velocity_at: Array
    """An index into VELOCITY_AT."""
    min_flow: Array
    min_share: Array

    @property
    def depth(self) -> Array:
        """The depth ratio at which capacity is taken."""
        return np.asarray(np.fmin(self.max_depth, 1.0))

    def least_flow(self, flow: Numbers) -> Array:
        return np.where(np.isnan(self.min_flow), self.min_share * flow, self.min_flow)


@dataclass(frozen=True)
class Criteria:
    name: str
    """The file's stem."""
    title: str
    """As it reads in a sentence."""
    rules: Rules
    min_size: Quantity | None = None
    min_slopes: tuple[tuple[Quantity, float], ...] = ()
    """From the smallest size up. A slope of zero ends the table."""
    steps: tuple[tuple[Quantity, Rules], ...] = ()
    source: str | None = None
    cautions: tuple[str, ...] = ()
    path: Path | None = field(default=None, compare=False, repr=False)

    def __post_init__(self) -> None:
        for rules in self.bands:
            if (rules.min_velocity or 0) >= (rules.max_velocity or np.inf):
                both = (plain(v or 0, 3) for v in (rules.min_velocity, rules.max_velocity))
                raise InputError(
                    f"the velocity limits are the wrong way round ({' to '.join(both)} m/s). "
                    "Give a minimum below the maximum."
                )

    @property
    def min_velocity(self) -> float | None:
        return self.rules.min_velocity

    @property
    def max_velocity(self) -> float | None:
        return self.rules.max_velocity

    @property
    def bands(self) -> list[Rules]:
        """The rules below the first step of size, and from each."""
        found = [self.rules]
        for _, step in self.steps:
            found.append(found[-1].under(step))
        return found

    @property
    def depth(self) -> float | None:
        """The depth ratio at which capacity is taken; None if it changes with size."""
        depths = {rules.max_depth or 1.0 for rules in self.bands}
        return depths.pop() if len(depths) == 1 else None

    @property
    def sets_min_n(self) -> bool:
        return any(rules.min_n for rules in self.bands)

    @property
    def sets_min_shear(self) -> bool:
        return any(rules.min_shear for rules in self.bands)

    @property
    def uses_min_flow(self) -> bool:
        return any(rules.uses_min_flow for rules in self.bands)

    @property
    def is_plain(self) -> bool:
        """Whether it sets two full-flow velocities for every size, and no more but a depth."""
        given = self.rules.given.keys() - {"max_depth", "velocity_at", "min_flow"}
        more = self.min_size or self.min_slopes or self.steps
        full = self.rules.velocity_at in (None, "full")
        return given == {"min_velocity", "max_velocity"} and full and not more

    @property
    def needs_flow(self) -> bool:
        """Whether a least slope depends on the design flow."""
        return any(
            (rules.min_velocity and rules.velocity_at == "design-flow")
            or (rules.uses_min_flow and (not rules.min_flow or rules.min_flow.unit is PERCENT))
            for rules in self.bands
        )

    def too_slow(self, velocity: Numbers) -> Mask:
        return np.asarray(velocity < (self.min_velocity or 0) * (1 - TOLERANCE))

    def too_fast(self, velocity: Numbers) -> Mask:
        return np.asarray(velocity > (self.max_velocity or np.inf) * (1 + TOLERANCE))

    def verdict(self, velocity: float) -> Verdict:
        """On a velocity alone, by the limits for the smallest sizes."""
        if self.too_slow(velocity):
            return "too slow"
        return "too fast" if self.too_fast(velocity) else "ok"

    def at(self, size: Numbers) -> Limits:
        """The limits for nominal sizes in metres."""
        size, bands = np.asarray(size, float), self.bands
        band = sum((reaches(size, start) for start, _ in self.steps), np.zeros(size.shape, int))
        row = sum((reaches(size, start) for start, _ in self.min_slopes[1:]), band * 0)

        def each(values: list[float | None], index: object = band) -> Array:
            return np.asarray(np.array(values, dtype=float)[np.asarray(index)])

        flows = [rules.min_flow or Quantity(1.0, PERCENT) for rules in bands]
        named = {f.name for f in fields(Rules)} - {"velocity_at", "min_flow"}
        return Limits(
            size=size,
            large_enough=reaches(size, self.min_size)
            if self.min_size
            else np.ones(size.shape, bool),
            min_size=each([self.min_size.value if self.min_size else None] * len(bands)),
            min_slope=each([slope or None for _, slope in self.min_slopes] or [None], row),
            velocity_at=each([VELOCITY_AT.index(r.velocity_at or "full") for r in bands]),
            min_flow=each([None if q.unit is PERCENT else q.value for q in flows]),
            min_share=each([q.value if q.unit is PERCENT else None for q in flows]),
            **{key: each([getattr(rules, key) for rules in bands]) for key in named},
        )

    def overridden(self, rules: Rules) -> "Criteria":
        """With these rules at every size. A depth may only tighten the criteria's own."""

        def changed(own: Rules, everywhere: bool) -> Rules:
            new = {k: v for k, v in rules.given.items() if everywhere or k in own.given}
            if own.max_depth and rules.max_depth:
                new["max_depth"] = min(own.max_depth, rules.max_depth)
            return own.under(Rules(**new))  # type: ignore[arg-type]

        steps = tuple((start, changed(step, False)) for start, step in self.steps)
        found = replace(self, rules=changed(self.rules, True), steps=steps)
        speeds = [[(r.min_velocity, r.max_velocity) for r in c.bands] for c in (self, found)]
        return found if speeds[0] == speeds[1] else replace(found, title="this design")

    def limits_text(self, system: System, words: Words | None = None) -> Said:
        """ "3 to 12 ft/s"; or for fuller criteria, every rule."""
        say, unit = words or find_words(), VELOCITY_UNIT[system]
        if self.is_plain and self.min_velocity and self.max_velocity:
            low = plain(self.min_velocity / unit.factor, 3)
            return say("range", low=low, high=chosen(self.max_velocity, unit, 3))
        return say.joined("; ", self.statements(system, say)) or say("rule_none")

    def statements(self, system: System, say: Words) -> list[Said]:
        """Each rule as a phrase."""

        def size(quantity: Quantity) -> str:
            metric = system == "si" and quantity.unit.system == "us"
            return (
                chosen(_trade_metres(quantity), DIAMETER_UNIT["si"])
                if metric
                else as_given(quantity)
            )

        found = [say("rule_min_size", size=size(self.min_size))] if self.min_size else []
        found += _statements(self.rules, self.rules, system, say)
        found += [say("rule_min_slope")] * bool(self.min_slopes)
        for (start, step), whole in zip(self.steps, self.bands[1:], strict=True):
            if changes := _statements(step, whole, system, say):
                found.append(say("rule_from", size=size(start), rules=say.listed(changes)))
        return found


def reaches(size: Array, least: Quantity) -> Mask:
    """Whether a nominal size is at least another. To the trade, 200 mm is 8 in."""
    alike = np.abs(size / _trade_metres(least) - 1) < 5e-4
    return np.asarray((size >= least.value * (1 - 5e-4)) | alike)


def _trade_metres(size: Quantity) -> float:
    return size.value * (25 / 25.4 if size.unit.system == "us" else 1)


def _statements(new: Rules, whole: Rules, system: System, say: Words) -> list[Said]:
    found, speed = [], VELOCITY_UNIT[system]
    if new.min_n:
        found.append(say("rule_min_n", n=n_text(new.min_n)))
    if new.max_depth and (new.max_depth < 1 or new is not whole):
        found.append(say("rule_max_depth", depth=chosen(new.max_depth, PERCENT)))
    if whole.min_velocity and (new.min_velocity or new.velocity_at):
        at = say(f"at_{(whole.velocity_at or 'full').replace('-', '_')}")
        found.append(say("rule_min_velocity", velocity=chosen(whole.min_velocity, speed, 3), at=at))
    if new.max_velocity:
        found.append(say("rule_max_velocity", velocity=chosen(new.max_velocity, speed, 3)))
    if new.min_shear:
        found.append(say("rule_min_shear", shear=chosen(new.min_shear, SHEAR_UNIT[system], 3)))
    if whole.uses_min_flow and (new.min_flow or (not whole.min_flow and new.uses_min_flow)):
        flow = whole.min_flow or Quantity(1.0, PERCENT)
        unit = PERCENT if flow.unit is PERCENT else FLOW_UNIT[system]
        key = "rule_min_share" if unit is PERCENT else "rule_min_flow"
        found.append(say(key, flow=chosen(flow.value, unit, 3)))
    return found
