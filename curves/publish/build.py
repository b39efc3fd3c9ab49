"""Build every output for a set of specs, on as many cores as there are."""

import gc
import multiprocessing
import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from curves.catalog.library import bundled_paths, spec_path
from curves.catalog.product import Product
from curves.catalog.spec import read_spec
from curves.charts.discharge import discharge_drawing
from curves.charts.subject import choose_subject
from curves.errors import InputError, unknown
from curves.files import refuse_overwrite, write_whole
from curves.paper.export import export
from curves.paper.page import FORMATS
from curves.publish.edition import published_products
from curves.publish.page.document import page_html
from curves.units.kinds import SYSTEMS, System

Job = Callable[[], Sequence[str]]
"""Writes its files, and returns its warnings."""
Publication = Callable[[tuple[Product, ...]], tuple[bytes, list[str]]]


@dataclass(frozen=True)
class Step:
    name: str
    number: int = 0
    total: int = 0
    warnings: Sequence[str] = ()
    error: str | None = None


def build_all(
    names: Sequence[str], folder: Path, formats: str, only: str | None, jobs: int | None = None
) -> Iterator[Step]:
    """Yield each step as it ends. One that fails stops no other."""
    endings = list(dict.fromkeys(part.strip(" .").lower() for part in formats.split(",")))
    for ending in endings:
        if ending not in FORMATS:
            raise unknown("format", ending, FORMATS)
    try:
        products: dict[str, Product] = {}
        yield from _load(names or list(bundled_paths()), products)
        if products:
            folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"cannot use {error.filename} ({error.strerror}). Choose another folder."
        ) from None

    work: dict[str, Job] = {}  # the longest first, so that the cores finish together
    for part, name, make in (
        ("page", "index.html", page_html),
        ("handbook", "handbook.pdf", _handbook),
    ):
        if products and only in (None, part):
            work[str(folder / name)] = partial(
                _publish, make, list(products.values()), folder / name
            )
    if only in (None, "charts"):
        for product in products.values():
            for system in SYSTEMS:
                stem = folder / f"{product.id}-{system}"
                work[f"{stem}.{','.join(endings)}"] = partial(
                    _chart, product, system, stem, endings
                )
    for number, step in enumerate(_run_all(work, jobs or _cores()), 1):
        yield replace(step, number=number, total=len(work))


def _load(names: Sequence[str], products: dict[str, Product]) -> Iterator[Step]:
    """Fill `products`, by lower-case stem, and yield a step for each spec that is bad."""
    for name in names:
        try:
            paths = _spec_paths(name)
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


def _spec_paths(name: str) -> list[Path]:
    if name in bundled_paths() or not os.path.isdir(name):  # noqa: PTH112 (never raises)
        return [spec_path(name)]
    paths = sorted(
        path
        for path in Path(name).iterdir()
        if path.suffix.lower() == ".toml" and path.name != "note.toml" and path.name[0] != "."
    )
    if not paths:
        raise InputError(f"{name} holds no .toml spec. Write one with `curves new`.")
    return paths


def _cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, 8)  # more would cost more in memory and start-up than they save


def _run_all(work: dict[str, Job], jobs: int) -> Iterator[Step]:
    if jobs == 1 or len(work) <= 2:
        yield from map(_run, work, work.values())
        return
    # Not forked: a copy of a process in which Typst has run waits for ever on its lost threads.
    pool = ProcessPoolExecutor(min(jobs, len(work)), multiprocessing.get_context("spawn"))
    try:
        futures = [pool.submit(_run, name, job) for name, job in work.items()]
        yield from (future.result() for future in as_completed(futures))
    finally:
        pool.shutdown(cancel_futures=True)


def _run(name: str, job: Job) -> Step:
    try:
        return Step(name, warnings=job())
    except InputError as error:
        return Step(name, error=f"{name}: {error}")


def _publish(make: Publication, products: list[Product], path: Path) -> list[str]:
    refuse_overwrite(path, (product.path for product in products))
    content, warnings = make(published_products(products))
    write_whole(path, content)
    return warnings


def _handbook(products: tuple[Product, ...]) -> tuple[bytes, list[str]]:
    from curves.publish.note.brief import Brief  # pandas and Typst load only where they are used
    from curves.publish.note.config import NoteConfig
    from curves.publish.note.document import note_pdf

    return note_pdf(Brief(products, NoteConfig()))


def _chart(product: Product, system: System, stem: Path, endings: list[str]) -> list[str]:
    drawing = discharge_drawing(choose_subject(product, units=system))
    for ending in endings:
        path = Path(f"{stem}.{ending}")
        refuse_overwrite(path, [product.path])
        write_whole(path, export(drawing, ending))
    gc.collect()  # a figure refers to itself, and holds its 35 MB bitmap until it is collected
    return drawing.warnings
