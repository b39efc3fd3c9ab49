"""The worked lookup on a discharge chart: guide lines, the design point and its call-out."""

from dataclasses import replace

import numpy as np

from curves.catalog.product import Size
from curves.charts.subject import Subject
from curves.design.lookup import capacity
from curves.hydraulics.uniform import UniformFlow
from curves.paper.diagram import Curve, Diagram, Dots, KeyEntry, Tag
from curves.units.kinds import PERCENT, Unit
from curves.units.printing import as_given, chosen, limit_text, slope_text, velocity_text, with_unit
from curves.units.reading import DesignPoint


def marked_flows(subject: Subject) -> list[float]:
    """The design flow and the capacities read for it, which the flow range must take in."""
    mark, depth = subject.options.mark, subject.options.depth
    if not mark:
        return []
    return [mark.flow.value, *(float(capacity(s, mark.slope, depth)) for s in subject.picks if s)]


def with_mark(diagram: Diagram, subject: Subject, mark: DesignPoint, unit: Unit) -> Diagram:
    x = mark.slope / PERCENT.factor
    y, *readings = (flow / unit.factor for flow in marked_flows(subject))
    top = max([y, *readings])
    guides = (
        Curve("guide-flow", np.array([(diagram.x.low, y), (x, y)]), "guide"),
        Curve("guide-slope", np.array([(x, diagram.y.low), (x, top)]), "guide"),
    )
    dots = (
        Dots("mark-reading", np.array([(x, q) for q in readings]).reshape(-1, 2), "reading"),
        Dots("mark", np.array([(x, y)]), "design"),
    )
    flow = chosen(mark.flow.value, unit)
    if mark.flow.unit.symbol not in ("", unit.symbol):
        flow = f"{as_given(mark.flow)} ({flow})"
    asked = f"{flow} at {slope_text(mark.slope)}"
    lines = _callout(subject, mark, asked, unit)
    key = [KeyEntry("Design point", marker="design")]
    key += [KeyEntry("Reading", marker="reading")] if readings else []
    warnings = [
        f"no size of {product.name} is large enough for {asked}."
        for product, pick in zip(subject.products, subject.picks, strict=True)
        if pick is None
    ]
    return replace(
        diagram,
        description=f"{diagram.description} Marked: {'; '.join(lines)}.",
        curves=diagram.curves + guides,
        dots=dots,
        tags=(Tag("callout", (x, top), lines, callout=True),),
        key=(*diagram.key, *key),
        warnings=(*diagram.warnings, *warnings),
    )


def _callout(subject: Subject, mark: DesignPoint, asked: str, unit: Unit) -> tuple[str, ...]:
    system, service = subject.system, subject.service

    def carried(size: Size) -> str:
        return with_unit(float(capacity(size, mark.slope, subject.options.depth)), unit)

    def speed(size: Size, depth: float = 1.0) -> float:
        return float(UniformFlow(size.law, depth).velocity(size.inside_diameter, mark.slope))

    if len(subject.products) > 1:
        lines = [asked]
        for index, pick in enumerate(subject.picks):
            answer = "has no size large enough"
            if pick:
                verdict = service.verdict(speed(pick))
                velocity = velocity_text(speed(pick), system)
                answer = f"{pick.label(system)}: {carried(pick)}, {velocity} full"
                answer += "" if verdict == "ok" else f", {verdict}"
            lines.append(subject.prefix(index) + answer)
        return tuple(lines)

    pick = subject.picks[0]
    if pick is None:
        largest = subject.products[0].sizes[-1]
        return (
            "No size is large enough",
            f"Needed: {asked}",
            f"{largest.label(system)} carries {carried(largest)}",
        )
    lines = [f"{pick.label(system)} for {asked}", f"Capacity {carried(pick)} {subject.running}"]
    for depth, running in {subject.options.depth: subject.running, 1.0: "flowing full"}.items():
        lines.append(f"Velocity {velocity_text(speed(pick, depth), system)} {running}")
    verdict = service.verdict(speed(pick))
    if verdict == "too slow":
        lines.append(f"Below the {limit_text(service.min_velocity, system)} minimum")
    if verdict == "too fast":
        lines.append(f"Above the {limit_text(service.max_velocity, system)} maximum")
    return tuple(lines)
