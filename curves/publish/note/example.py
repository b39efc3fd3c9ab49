"""The worked example: one design flow, sized by both methods and checked for velocity."""

from collections.abc import Iterator
from dataclasses import dataclass

from curves.catalog.product import Product, Size
from curves.design.lookup import capacity, design_depth
from curves.design.pipe import NOT_TURBULENT, steep_warning
from curves.design.reasons import check_rows, figures_of
from curves.design.sizing import (
    HIGH_VELOCITY_CONCERNS,
    Option,
    Shortfall,
    Sizing,
    size,
    velocity_figures,
)
from curves.errors import InputError
from curves.publish.note.blocks import (
    Block,
    Runs,
    equation,
    figure,
    heading,
    items,
    joined,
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
    running_text,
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
        return self.called(self.found.label)

    def called(self, label: str | None) -> Size:
        return next(s for s in self.product.sizes if label in (s.label("us"), s.label("si")))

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
        if alone.excluded:
            raise InputError(f"{product.name}: {alone.excluded[0].reason}. Leave it out.")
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
        choice = "Use" if best.option.verdict == "ok" else "At this slope the nearest choice is"
        tied = [a for a in answers if a.option and a.option.product in sizing.tied]
        yield paragraph(
            say(
                "{choice} {pipe}: {reason}.",
                choice=choice,
                pipe=joined(
                    [[{"bold": f"{brief.size(a.size)} {a.product.name}"}] for a in tied], "or"
                ),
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
    depth = design_depth(answer.size, product.limits)
    running = f" {running_text(depth)}" * (depth < 1)
    measure = say("a capacity of {flow}", flow=brief.flow(found.capacity_m3s) + running)
    if product in brief.manning and depth == 1:
        k = conveyance_text(conveyance(answer.size, brief.system), brief.system)
        see = brief.see("conveyance", brief.label("capacity", product, brief.system))
        measure = say("*k* = {k}{see}", k=f"{k} {CONVEYANCE_UNIT[brief.system].symbol}", see=see)
    words = {"name": product.name, "size": brief.size(answer.size)}
    if isinstance(found, Option):
        text = "The smallest size of {name} that will do is {size}, which has {measure}."
        return say(text, measure=measure, **words)
    return say(
        "No size of {name} is large enough: {size} has only {measure}. {mend}.",
        measure=measure,
        mend=found.mend,
        **words,
    )


def _by_chart(brief: Brief, answers: list[_Answer]) -> Iterator[Block]:
    point, sentences, charts = brief.example, [], []
    for answer in answers:
        label = brief.label("marked", answer.product, brief.system)
        drawing, sizes = marked_chart(brief, answer.product)
        sizes = sizes if answer.size in sizes else (*sizes, answer.size)
        index, line = sizes.index(answer.size), answer.size.label(brief.system)
        where = f"beyond the {line} line, which is the last, so no size will do"
        if answer.option:
            slope, less = point.slope, sizes[index - 1]
            where = (
                f"between the {less.label(brief.system)} and {line} lines, so the size is {line}"
            )
            if not index:
                where = f"short of the first line, {line}, so the size is {line}"
            elif (
                capacity(less, slope, design_depth(less, answer.product.limits)) >= point.flow.value
            ):
                where = f"short of the {line} line, which is the least size that will do"
            where += f". At that slope its line reads {brief.flow(answer.option.capacity_m3s)}"
        sentences.append(say("On {f} the design point lies {where}.", f=ref(label), where=where))
        caption = (
            f"{answer.product.name}: finding the size for {brief.chosen_flow(point.flow.value)} "
            f"at {slope_text(point.slope)}"
        )
        charts.append(figure(label, caption, drawing))
    yield heading("By chart", 2)
    yield paragraph(*sentences)
    yield from charts


def _velocity_check(brief: Brief, answers: list[_Answer]) -> Iterator[Block]:
    checks = [_checked(brief, answer, answer.option) for answer in answers if answer.option]
    plain_rules = all(answer.product.limits.is_plain for answer in answers)
    yield heading("Velocity check" if plain_rules else "Check against the rules", 2)
    yield items(checks) if len(checks) > 1 else paragraph(*checks)


def _checked(brief: Brief, answer: _Answer, option: Option) -> Runs:
    criteria, pipe = answer.product.limits, f"{brief.size(answer.size)} {answer.product.name}"
    broken = [check for check in option.checks if not check.ok]
    if criteria.is_plain:
        least, most = (brief.limit(v or 0) for v in (criteria.min_velocity, criteria.max_velocity))
        speed, verdict = (
            brief.velocity(option.full_velocity_m_s),
            f"within the limits of {least} and {most}",
        )
        if broken:
            speed, limit = (brief.each(lambda s, i=i: figures_of(broken[0], s)[i]) for i in (0, 1))  # type: ignore[misc]
            side = "above the maximum" if option.verdict == "too fast" else "below the minimum"
            verdict = f"{side} of {limit}"
        sentences = [
            f"Flowing full, the {pipe} runs at {speed}, which is {verdict} for {criteria.title}."
        ]
    else:
        _, *rows = check_rows(option.checks, option.velocity_at, brief.system)
        each = (
            f"{rule}: {value}, against {limit}{'' if met == 'yes' else ' (not met)'}."
            for rule, value, limit, met in rows
        )
        outcome = "does not meet" if broken else "meets"
        sentences = [f"The {pipe} {outcome} the rules for {criteria.title}.", *each]
    if option.mend:
        sentences.append(sentence(option.mend))
    if option.verdict == "too fast":
        sentences.append(f"Otherwise, allow for {HIGH_VELOCITY_CONCERNS}.")
    running = criteria.verdict(option.velocity_m_s) if criteria.is_plain and not broken else "ok"
    remark = {"too slow": ", so sediment may settle", "too fast": ", which is above the maximum"}
    sentences.append(
        f"At the design flow it is {percent_text(option.depth_ratio or 1)} full by depth and runs "
        f"at {brief.velocity(option.velocity_m_s)}{remark.get(running, '')}."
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
        if (
            answer.product in brief.manning
            and design_depth(answer.size, answer.product.limits) == 1
        ):
            k = conveyance_text(conveyance(answer.size, system), system)
        running = [GAP, GAP, GAP, "too small"]
        if option:
            velocities = (option.full_velocity_m_s, option.velocity_m_s)
            running = [
                percent_text(option.share_used),
                *(velocity_figures(option, velocity, speed) for velocity in velocities),
                "passes" if option.verdict == "ok" else option.verdict,
            ]
        carried = figures(answer.found.capacity_m3s / flow.factor)
        rows.append([answer.product.name, answer.found.label, k, carried, *running])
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
