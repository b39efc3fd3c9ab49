"""The worked example: one design flow, sized by both methods and checked for velocity."""

from collections.abc import Iterator
from dataclasses import dataclass

from curves.catalog.product import Product, Size
from curves.design.pipe import NOT_TURBULENT, steep_warning
from curves.design.sizing import HIGH_VELOCITY_CONCERNS, Option, Shortfall, Sizing, size
from curves.publish.note.blocks import (
    Block,
    Runs,
    equation,
    figure,
    heading,
    items,
    paragraph,
    ref,
    say,
    table,
)
from curves.publish.note.brief import FEW, Brief
from curves.publish.note.figures import marked_chart
from curves.tables.hydraulic import conveyance, conveyance_text
from curves.tables.table import GAP
from curves.units.printing import (
    CONVEYANCE_UNIT,
    VELOCITY_UNIT,
    figures,
    flow_unit,
    percent_text,
    plain,
    sentence,
    slope_text,
)


@dataclass(frozen=True)
class _Answer:
    """One product's answer: the size that will do, or else its largest."""

    product: Product
    found: Option | Shortfall

    @property
    def size(self) -> Size:
        return next(size for size in self.product.sizes if size.nominal == self.found.nominal)

    @property
    def option(self) -> Option | None:
        return self.found if isinstance(self.found, Option) else None


def example(brief: Brief) -> Iterator[Block]:
    point = brief.example

    def sized(*products: Product) -> Sizing:
        return size(flow=point.flow.value, slope=point.slope, products=products, units=brief.system)

    answers = []
    for product in brief.products:
        alone = sized(product)
        answers.append(_Answer(product, alone.recommended or alone.too_small[0]))
    sizing = sized(*brief.products)
    best = next((a for a in answers if a.found == sizing.recommended), None)
    discussed = answers
    if len(answers) > FEW:  # the best, and the best that has a conveyance to show
        chosen = [sizing.recommended, sized(*brief.manning or brief.products).recommended]
        discussed = [answer for answer in answers if answer.found in chosen]
        discussed = discussed or [max(answers, key=lambda answer: answer.found.capacity_m3s)]

    yield heading("Worked example")
    yield paragraph(
        say(
            "A drain is to carry {flow} at a slope of {slope}. Find the smallest size{each} that "
            "will do, and check its velocity. The results are gathered in {table}.",
            flow=brief.chosen_flow(point.flow.value),
            slope=slope_text(point.slope),
            each=" of each product" if len(answers) > 1 else "",
            table=ref("example"),
        )
    )
    yield from _by_calculation(brief, discussed)
    yield from _by_chart(brief, discussed)
    if any(answer.option for answer in discussed):
        yield from _velocity_check(brief, discussed)
    yield heading("Choice", 2)
    if best and best.option:
        choice = "Use" if best.option.velocity_ok else "At this slope the nearest choice is"
        yield paragraph(
            say(
                "{choice} {pipe}: {reason}.",
                choice=choice,
                pipe=[{"bold": f"{brief.size(best.size)} {best.product.name}"}],
                reason=sizing.reason,
            )
        )
    else:
        yield paragraph(
            say("No single pipe in this range carries the flow at this slope. Steepen it, lay "
                "more than one barrel, or choose a product made in larger sizes.")
        )  # fmt: skip
    yield _summary(brief, answers)


def _by_calculation(brief: Brief, answers: list[_Answer]) -> Iterator[Block]:
    point, unit = brief.example, CONVEYANCE_UNIT[brief.system]
    yield heading("By conveyance" if brief.manning else "By calculation", 2)
    if brief.manning:
        flow, slope = plain(point.flow.value / unit.factor, 4), plain(point.slope, 4)
        needed = point.flow.value / point.slope**0.5 / unit.factor
        result = f"{conveyance_text(needed, brief.system)} {unit.symbol}"
        yield paragraph(
            say(
                "As a ratio the slope is {slope}, and the conveyance required{see} is",
                slope=slope,
                see=brief.see("method", "required-conveyance"),
            ),
            sticky=True,
        )
        yield equation(
            None,
            f"k equals {flow} over the root of {slope}, which is {result}",
            say("*k* ="), (say("*Q*"), say("*S*^(1/2)")),
            say("="), ([flow], say("{s}^(1/2)", s=slope)), [f"= {result}"],
        )  # fmt: skip
    yield paragraph(*(_calculated(brief, answer) for answer in answers))


def _calculated(brief: Brief, answer: _Answer) -> Runs:
    product, found = answer.product, answer.found
    measure = say("a capacity of {flow}", flow=brief.flow(found.capacity_m3s))
    if product in brief.manning:
        k = conveyance_text(conveyance(answer.size, brief.system), brief.system)
        see = brief.see("conveyance", brief.label("capacity", product, brief.system))
        measure = say("*k* = {k}{see}", k=f"{k} {CONVEYANCE_UNIT[brief.system].symbol}", see=see)
    words = {"name": product.name, "size": brief.size(answer.size)}
    if isinstance(found, Option):
        text = "The smallest size of {name} that will do is {size}, which has {measure}."
        return say(text, measure=measure, **words)
    steeper = f"a slope of {slope_text(found.mend_slope, 3, 'up')}, or " if found.mend_slope else ""
    return say(
        "No size of {name} is large enough: {size} has only {measure}, and would need {mend}.",
        measure=measure,
        mend=f"{steeper}{found.barrels} barrels",
        **words,
    )


def _by_chart(brief: Brief, answers: list[_Answer]) -> Iterator[Block]:
    point, sentences, charts = brief.example, [], []
    for answer in answers:
        sizes, label = answer.product.sizes, brief.label("marked", answer.product, brief.system)
        index, line = sizes.index(answer.size), answer.size.label(brief.system)
        where = f"beyond the {line} line, which is the last, so no size will do"
        if answer.option:
            before = f"between the {sizes[index - 1].label(brief.system)} and {line} lines"
            where = (
                f"{before if index else f'short of the first line, {line}'}, so the size is "
                f"{line}. At that slope its line reads {brief.flow(answer.option.capacity_m3s)}"
            )
        sentences.append(say("On {f} the design point lies {where}.", f=ref(label), where=where))
        caption = (
            f"{answer.product.name}: finding the size for {brief.chosen_flow(point.flow.value)} "
            f"at {slope_text(point.slope)}"
        )
        charts.append(figure(label, caption, marked_chart(brief, answer.product)))
    yield heading("By chart", 2)
    yield paragraph(*sentences)
    yield from charts


def _velocity_check(brief: Brief, answers: list[_Answer]) -> Iterator[Block]:
    checks = [_checked(brief, answer, answer.option) for answer in answers if answer.option]
    yield heading("Velocity check", 2)
    yield items(checks) if len(checks) > 1 else paragraph(*checks)


def _checked(brief: Brief, answer: _Answer, option: Option) -> Runs:
    service = answer.product.limits
    least, most = brief.limit(service.min_velocity), brief.limit(service.max_velocity)
    verdict = {
        "ok": f"within the limits of {least} and {most}",
        "too slow": f"below the minimum of {least}",
        "too fast": f"above the maximum of {most}",
    }[option.verdict]
    sentences = [
        f"Flowing full, the {brief.size(answer.size)} {answer.product.name} runs at "
        f"{brief.velocity(option.full_velocity_m_s)}, which is {verdict} for {service.title}."
    ]
    slow = option.verdict == "too slow"
    if option.mend_slope and slow:
        sentences.append(f"It would need a slope of {slope_text(option.mend_slope, 3, 'up')}.")
    elif option.mend_slope:
        mended = next(s for s in answer.product.sizes if s.nominal == option.mend_nominal)
        slope = slope_text(option.mend_slope, 3, "down")
        sentences.append(f"Laid at {slope}, {brief.size(mended)} would carry it within the limit.")
    elif option.mend:
        sentences.append(sentence(option.mend))
    if option.verdict == "too fast":
        sentences.append(f"Otherwise, allow for {HIGH_VELOCITY_CONCERNS}.")
    running = service.verdict(option.velocity_m_s)
    remark = {"too slow": ", so sediment may settle", "too fast": ", which is above the maximum"}
    sentences.append(
        f"At the design flow it is {percent_text(option.depth_ratio or 1)} full by depth and runs "
        f"at {brief.velocity(option.velocity_m_s)}{remark.get(running, '') * option.velocity_ok}."
    )
    return say("{text}", text=" ".join(sentences))


def _summary(brief: Brief, answers: list[_Answer]) -> Block:
    system, point = brief.system, brief.example
    flow, speed = flow_unit(point.flow.value, system), VELOCITY_UNIT[system]
    headings = [
        "Product", "Size", f"k ({CONVEYANCE_UNIT[system].symbol})", f"Capacity ({flow.symbol})",
        "Share used", f"Velocity, full ({speed.symbol})",
        f"Velocity at design flow ({speed.symbol})", "Check",
    ]  # fmt: skip
    rows = []
    for answer in answers:
        k, option = GAP, answer.option
        if answer.product in brief.manning:
            k = conveyance_text(conveyance(answer.size, system), system)
        running = [GAP, GAP, GAP, "too small"]
        if option:
            velocities = (option.full_velocity_m_s, option.velocity_m_s)
            running = [
                percent_text(option.share_used),
                *(figures(velocity / speed.factor) for velocity in velocities),
                "passes" if option.velocity_ok else option.verdict,
            ]
        capacity = figures(answer.found.capacity_m3s / flow.factor)
        rows.append([answer.product.name, answer.found.label, k, capacity, *running])
    if not brief.manning:
        headings, *rows = [[*row[:2], *row[3:]] for row in (headings, *rows)]
    caption = f"Sizes for {brief.chosen_flow(point.flow.value)} at {slope_text(point.slope)}"
    warnings = dict.fromkeys(
        sentence(warning)
        for answer in answers
        for warning in (answer.option.warnings if answer.option else ())
        if warning in (NOT_TURBULENT, steep_warning(point.slope))
    )
    return table("example", caption, headings, rows, warnings)
