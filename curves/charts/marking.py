"""The worked lookup on a chart: guide lines, the design point and its call-out."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from curves.catalog.product import Size
from curves.catalog.words import Said, Words
from curves.charts.naming import size_label
from curves.charts.subject import Subject, running_words
from curves.design.lookup import allowed, capacity
from curves.design.reasons import figures_of
from curves.design.verdict import Check, checks_of, velocity_at, verdict_of
from curves.hydraulics.uniform import UniformFlow
from curves.paper.diagram import Curve, Diagram, Dots, KeyEntry, Tag
from curves.units.kinds import PERCENT, Unit
from curves.units.printing import against, as_given, chosen, slope_text, velocity_text
from curves.units.reading import DesignPoint, Quantity


def marked(
    diagram: Diagram,
    say: Words,
    x: float,
    y: float,
    readings: Sequence[float],
    lines: Sequence[str],
) -> Diagram:
    """With guides to a design point, the values read above or below it, and a call-out."""
    top = max([y, *readings])
    guides = (
        Curve(f"guide-{diagram.y.id}", np.array([(diagram.x.low, y), (x, y)]), "guide"),
        Curve(f"guide-{diagram.x.id}", np.array([(x, diagram.y.low), (x, top)]), "guide"),
    )
    dots = (
        Dots("mark-reading", np.array([(x, q) for q in readings]).reshape(-1, 2), "reading"),
        Dots("mark", np.array([(x, y)]), "design"),
    )
    key = [KeyEntry(say("key_design"), marker="design")]
    key += [KeyEntry(say("key_reading"), marker="reading")] if readings else []
    return replace(
        diagram,
        description=f"{diagram.description} {say('marked', lines=Said('; '.join(lines)))}",
        curves=diagram.curves + guides,
        dots=diagram.dots + dots,
        tags=(Tag("callout", (x, top), tuple(lines), callout=True),),
        key=(*diagram.key, *key),
    )


def in_both(given: Quantity, unit: Unit) -> str:
    """As it was typed, and in the chart's unit if that is another."""
    if given.unit.symbol in ("", unit.symbol):
        return chosen(given.value, unit, 6)
    return f"{as_given(given)} ({chosen(given.value, unit)})"


def marked_flows(subject: Subject) -> list[float]:
    """The design flow and the capacities read for it, which the flow range must take in."""
    if not (mark := subject.options.mark):
        return []
    read = (capacity(size, mark.slope, subject.depths[size]) for size in subject.picks if size)
    return [mark.flow.value, *map(float, read)]


def with_mark(diagram: Diagram, subject: Subject, mark: DesignPoint, unit: Unit) -> Diagram:
    y, *readings = (flow / unit.factor for flow in marked_flows(subject))
    asked = {"flow": in_both(mark.flow, unit), "slope": slope_text(mark.slope)}
    lines = _callout(subject, mark, subject.say("flow_at_slope", **asked), unit)
    warnings = [
        f"no size of {product.name} is large enough for {asked['flow']} at {asked['slope']}."
        for product, pick in zip(subject.products, subject.picks, strict=True)
        if pick is None
    ]
    diagram = marked(diagram, subject.say, mark.slope / PERCENT.factor, y, readings, lines)
    return replace(diagram, warnings=(*diagram.warnings, *warnings), answered=any(subject.picks))


def _callout(subject: Subject, mark: DesignPoint, asked: Said, unit: Unit) -> list[str]:
    system, say, criteria = subject.system, subject.say, subject.criteria

    def carried(size: Size) -> float:
        return float(capacity(size, mark.slope, subject.depths[size]))

    def capacity_text(size: Size) -> str:
        return against(carried(size), mark.flow.value, unit, size in subject.picks)

    def checks(size: Size) -> tuple[Check, ...]:
        return checks_of(size, criteria, mark.slope, mark.flow.value)

    def speed(size: Size, depth: float = 1.0) -> str:
        for check in checks(size) if depth == 1 else ():
            if not check.ok and _checked_full(check, velocity_at(size, criteria)):
                return figures_of(check, system)[0]
        return velocity_text(
            float(UniformFlow(size.law, depth).velocity(size.section, mark.slope)), system
        )

    if subject.compares:
        lines: list[str] = [asked]
        for index, pick in enumerate(subject.picks):
            answer: str = say("has_no_size")
            if pick:
                verdict = verdict_of(checks(pick)).replace(" ", "_")
                parts = [capacity_text(pick), say("when_full", velocity=speed(pick))]
                parts += [] if verdict == "ok" else [say(verdict)]
                answer = f"{size_label(pick, system, say)}: {say.joined(', ', parts)}"
            lines.append(subject.prefix(index) + answer)
        return lines
    if not (pick := subject.picks[0]):
        largest = max(subject.products[0].sizes, key=carried)
        last = say("carries", size=size_label(largest, system, say), flow=capacity_text(largest))
        return [
            say("no_size"),
            say("needed", asked=asked),
            last if allowed(largest, criteria) else say("key_barred"),
        ]
    depth, at = subject.depths[pick], velocity_at(pick, criteria)
    lines = [
        say("size_for", size=size_label(pick, system, say), asked=asked),
        say("capacity", flow=capacity_text(pick), running=running_words(depth, say)),
    ]
    for each in dict.fromkeys((depth, 1.0)):
        lines.append(say("velocity", velocity=speed(pick, each), running=running_words(each, say)))
    for check in sorted(checks(pick), key=lambda check: not _checked_full(check, at)):
        if not check.ok:
            value, limit = figures_of(check, system)
            if check.rule == "min_velocity" and at != "full":
                lines.append(
                    say("velocity", velocity=value, running=say(f"at_{at}".replace("-", "_")))
                )
            elif check.rule in ("min_shear", "min_slope"):
                lines.append(say(check.rule[4:], value=value))
            lines.append(say("below" if check.rule.startswith("min") else "above", limit=limit))
    return lines


def _checked_full(check: Check, at: str) -> bool:
    return check.rule == "max_velocity" or (check.rule, at) == ("min_velocity", "full")
