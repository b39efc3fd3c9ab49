"""Build every output for a set of specs, on as many cores as there are."""

import gc
import os
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from curves.catalog.config import NoteConfig
from curves.catalog.criteria_file import read_criteria
from curves.catalog.library import bundled_paths, spec_path
from curves.catalog.product import Product
from curves.catalog.spec import read_spec
from curves.charts.discharge import discharge_drawing
from curves.charts.subject import choose_subject
from curves.errors import InputError, is_machine_fault, unknown
from curves.files import refuse_overwrite, write_whole
from curves.paper.page import FORMATS
from curves.publish.edition import published_products
from curves.publish.page.document import page_html
from curves.publish.workers import cores, results_of
from curves.units.kinds import SYSTEMS, System

Files = dict[Path, bytes]
Job = Callable[[], tuple[Files, Sequence[str]]]
"""Returns what is to be written, and its warnings."""
Publication = Callable[[tuple[Product, ...], NoteConfig], tuple[bytes, list[str]]]


@dataclass(frozen=True)
class Step:
    name: str
    number: int = 0
    total: int = 0
    warnings: Sequence[str] = ()
    error: str | None = None


def build_all(
    names: Sequence[str],
    folder: Path,
    formats: str,
    only: str | None,
    jobs: int | None = None,
    config: NoteConfig | None = None,
) -> Generator[Step, None, None]:
    """Yield each step as it ends. One that fails stops no other."""
    endings = list(dict.fromkeys(part.strip(" .").lower() for part in formats.split(",")))
    for ending in endings:
        if ending not in FORMATS:
            raise unknown("format", ending, FORMATS)
    config = config or NoteConfig()
    try:
        products: dict[str, Product] = {}
        yield from _load(names or list(bundled_paths()), products, config.house.path)
        if products:
            folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        if is_machine_fault(error):
            raise
        raise InputError(
            f"cannot use {error.filename} ({error.strerror}). Choose another folder."
        ) from None

    work: dict[str, Job] = {}  # the longest first, so that the cores finish together
    for part, name, make in (
        ("page", "index.html", _page),
        ("handbook", "handbook.pdf", _handbook),
    ):
        if products and only in (None, part):
            work[str(folder / name)] = partial(
                _publish, make, list(products.values()), folder / name, config
            )
    if only in (None, "charts"):
        for product in products.values():
            for system in SYSTEMS:
                stem = folder / f"{product.id}-{system}"
                work[f"{stem}.{','.join(endings)}"] = partial(
                    _chart, product, system, stem, endings, config
                )
    tasks = [partial(_run, name, job) for name, job in work.items()]
    with closing(results_of(tasks, jobs or cores())) as results:
        for number, (step, files) in enumerate(results, 1):
            try:
                for path, content in files.items():
                    refuse_overwrite(path, (product.path for product in products.values()))
                    write_whole(path, content)
            except InputError as error:
                step = replace(step, error=f"{step.name}: {error}")
            yield replace(step, number=number, total=len(work))


def _load(
    names: Sequence[str], products: dict[str, Product], config: Path | None
) -> Iterator[Step]:
    """Fill `products`, by lower-case stem, and yield a step for each spec that is bad."""
    for name in names:
        try:
            paths = _spec_paths(name, config)
        except InputError as error:
            yield Step(name, error=str(error))
            continue
        for path in paths:
            try:
                product = read_spec(path)
                first = products.setdefault(product.id.lower(), product).path
                if first and not first.samefile(path):
                    raise InputError(f"{path} would overwrite the charts of {first}. Rename one.")
            except InputError as error:
                yield Step(name, error=str(error))


def _spec_paths(name: str, config: Path | None) -> list[Path]:
    if name in bundled_paths() or not os.path.isdir(name):  # noqa: PTH112 (never raises)
        return [spec_path(name)]
    paths = sorted(
        path
        for path in Path(name).iterdir()
        if path.suffix.lower() == ".toml" and path.name != "note.toml" and path.name[0] != "."
    )
    paths = [
        path for path in paths if not (config and path.samefile(config)) and not _is_criteria(path)
    ]
    if not paths:
        raise InputError(f"{name} holds no .toml spec. Write one with `curves new`.")
    return paths


def _is_criteria(path: Path) -> bool:
    """A folder of specs may hold the criteria that they name."""
    try:
        criteria = read_criteria(path)
    except InputError:
        return False
    return bool(criteria.rules.given or criteria.min_size or criteria.min_slopes or criteria.steps)


def _run(name: str, job: Job) -> tuple[Step, Files]:
    try:
        files, warnings = job()
    except InputError as error:
        return Step(name, error=f"{name}: {error}"), {}
    return Step(name, warnings=warnings), files


def _publish(
    make: Publication, products: list[Product], path: Path, config: NoteConfig
) -> tuple[Files, list[str]]:
    content, warnings = make(published_products(products), config)
    return {path: content}, warnings


def _page(products: tuple[Product, ...], config: NoteConfig) -> tuple[bytes, list[str]]:
    return page_html(products, house=config.house)


def _handbook(products: tuple[Product, ...], config: NoteConfig) -> tuple[bytes, list[str]]:
    from curves.publish.note.document import note_pdf  # Typst loads only where it is used

    return note_pdf(products, config)


def _chart(
    product: Product, system: System, stem: Path, endings: list[str], config: NoteConfig
) -> tuple[Files, list[str]]:
    from curves.paper.figure import draw

    drawing = discharge_drawing(choose_subject(product, units=system, config=config.house))
    files = {Path(f"{stem}.{ending}"): draw(drawing).as_bytes(ending) for ending in endings}
    gc.collect()  # a figure refers to itself, and holds its 35 MB bitmap until it is collected
    return files, drawing.warnings
