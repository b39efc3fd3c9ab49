"""The part-full plot: flow, velocity and geometry as ratios of their full values."""

import math

import numpy as np

from curves.catalog.chart_options import ChartOptions
from curves.catalog.library import ProductLike, select_products
from curves.catalog.product import Product
from curves.catalog.words import Said, Words
from curves.charts import naming
from curves.charts.setting import words_for
from curves.hydraulics.depth import BRIM, peak
from curves.hydraulics.manning import Manning
from curves.hydraulics.roots import summit
from curves.hydraulics.section import Circle, Section
from curves.hydraulics.uniform import UniformFlow
from curves.paper.diagram import Axis, Curve, Diagram, KeyEntry, Note
from curves.units.kinds import System

_ANY_N = Manning(1.0)  # n and slope cancel out of the ratios


def part_full_plot(
    options: ChartOptions, product: ProductLike | None = None, shape: str | None = None,
    sizes: object = None,
) -> tuple[Diagram, System]:  # fmt: skip
    pipe = select_products(product, n=None if product else 0.012, shape=shape, sizes=sizes)[0]
    system = options.units or pipe.system
    return part_full_diagram(options, pipe, system), system


def part_full_peaks(section: Section, say: Words) -> Said:
    full = UniformFlow(_ANY_N)
    depth, flow = peak(_ANY_N, section, 1)
    fastest = summit(lambda ratio: UniformFlow(_ANY_N, ratio).velocity(section, 1), 0.5, 0.99999)
    speed = UniformFlow(_ANY_N, fastest).velocity(section, 1) / full.velocity(section, 1)
    found = {
        "flow": flow / full.flow(section, 1),
        "depth": depth,
        "velocity": speed,
        "fastest": fastest,
    }
    return say("peaks", **{key: f"{value:.3f}" for key, value in found.items()})


def part_full_diagram(options: ChartOptions, product: Product, system: System) -> Diagram:
    """Of the product's middling size, since only circles and eggs are all of one proportion."""
    say, round_ = words_for(options), product.shape == "circular"
    size = product.sizes[len(product.sizes) // 2]
    section = Circle(1.0) if round_ else size.section
    depths = np.sin(np.linspace(0.002, np.pi / 2, 181)) ** 2  # closer together where curves bend
    depths = np.array([*depths[:-1], BRIM, 1]) if section.flat_roof else depths
    area, radius = section.area_and_radius(depths)
    constant, variable = (UniformFlow(_ANY_N, depths, varies) for varies in (False, True))
    ratios = [
        ("flow", "size", constant.flow(section, 1)),
        ("velocity", "ratio", constant.velocity(section, 1)),
        ("flow-variable-n", "variable", variable.flow(section, 1)),
        ("velocity-variable-n", "variable-ratio", variable.velocity(section, 1)),
        ("area", "geometry", area),
        ("radius", "geometry", radius),
    ]
    curves = tuple(
        Curve(name, np.column_stack([values / values[-1], depths]), pen,
              (say(f"ratio_{name}".replace("-", "_")),), ends_first=False)
        for name, pen, values in ratios
        if round_ or "variable" not in name
    )  # fmt: skip
    widest = max(float(curve.points[:, 0].max()) for curve in curves)
    peaks, shape = part_full_peaks(section, say), naming.shape_name(product.shape, say)
    notes = [
        Note(say("part_full_use"), say("part_full_use_brief")),
        Note(peaks, ""),
        Note(say("flat_roof" if section.flat_roof else "two_depths"), ""),
        Note(say("camp"), say("camp_brief")) if round_ else Note(say("constant_n"), ""),
    ]
    if product.shape not in ("circular", "egg"):
        notes.append(Note(say("one_section", size=naming.size_label(size, system, say))))
    key = [
        ("key_constant", "size"),
        *[("key_variable", "variable")] * round_,
        ("key_geometry", "geometry"),
    ]
    return Diagram(
        title=options.title or say("part_full_title", shape=shape),
        subtitle=say("part_full_subtitle"),
        description=f"{say('part_full_title', shape=shape)}. {say('part_full_subtitle')}. {peaks}",
        x=Axis("ratio", say("axis_ratio"), 0, math.ceil(10 * widest + 0.5) / 10, log=False),
        y=Axis("depth", say("axis_depth" if round_ else "axis_rise"), 0, 1, log=False),
        curves=curves,
        key=tuple(KeyEntry(say(text), pen) for text, pen in key),
        notes=(*notes, *map(Note, options.notes)),
        words=say,
        inset=naming.inset_of(product, [size], system, say),
    )
