"""Turn a note's blocks into PDF/A-2a and PDF/UA-1 with Typst."""

import json
import shutil
import tempfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import typst

from curves.catalog.house import HouseStyle
from curves.errors import InputError
from curves.paper import typeface
from curves.paper.page import Page
from curves.paper.svg import inline_svg
from curves.paper.typeface import Typeface
from curves.publish.note.blocks import Block
from curves.publish.note.fitting import fitted, run_together

# Line spacings to try, in ems, until the text's last page is full enough.
_LEADINGS = (0.66, 0.6, 0.72, 0.55, 0.78, 0.5, 0.84)
_FULL_ENOUGH = 0.35
_STRETCH = 0.6  # about how much longer the text grows, for each em of spacing
_MOST_CELLS = 12_000  # beyond this, the figures in a row share one
_LONG = 15  # pages


def typeset(
    front: dict[str, Any],
    blocks: Iterable[Block],
    body: Page,
    house: HouseStyle,
    progress: Callable[[str], None],
) -> tuple[bytes, list[str]]:
    """The PDF, and its charts' warnings."""
    with tempfile.TemporaryDirectory() as name:
        root, warnings = Path(name), list[str]()
        content, logo, drawn = [], None, 0
        for block in _prepared(blocks, body[0], root, house.font, warnings):
            content.append(block)
            drawn += block["kind"] == "figure"
            if block["kind"] == "figure" and drawn % 10 == 0:
                progress(f"drew {drawn} charts")
        tables = [block for block in content if block["kind"] == "table"]
        huge = sum(len(column["cells"]) for t in tables for column in t["columns"]) > _MOST_CELLS
        if huge:
            content = [run_together(b, house.font) if b["kind"] == "table" else b for b in content]
        if house.logo:
            ending, picture = house.logo.for_typesetting()
            (root / (logo := f"logo.{ending}")).write_bytes(picture)
        note = front | {"logo": logo, "blocks": content}
        note["fonts"] = _gather_fonts(json.dumps(note, ensure_ascii=False), root, house.font)
        progress("typesetting")
        shutil.copyfile(Path(__file__).with_name("note.typ"), root / "note.typ")
        fonts = typst.Fonts(False, True, [root / "fonts"])

        def compiler(**changes: object) -> typst.Compiler:
            inputs = {"note": json.dumps(note | changes)}
            return typst.Compiler(root / "note.typ", root, fonts, sys_inputs=inputs)

        try:
            fills: dict[float, float] = {}
            untried = [] if huge else list(_LEADINGS)
            while untried and max(fills.values(), default=0) < _FULL_ENOUGH:
                leading = untried.pop(0)
                pages = _pages_filled(compiler(leading=leading, trial=True), body[1])
                fills[leading] = pages % 1
                # Next, the spacing that should end the text nearest two thirds down a page.
                longer = {each: pages * (1 + _STRETCH * (each - leading)) for each in untried}
                untried.sort(key=lambda each: round(abs(longer[each] % 1 - 0.65), 3))
                if pages > _LONG:
                    _forget_layouts()
            final = compiler(
                leading=max(fills, key=fills.__getitem__, default=_LEADINGS[0]), trial=False
            )
            pdf = final.compile(format="pdf", pdf_standards=["a-2a", "ua-1"], timestamp=0)
        except typst.TypstError as error:
            raise InputError(
                f"the note cannot be set as an accessible PDF ({error.message.splitlines()[0]}). "
                "Look for unusual characters in the names and paragraphs, and check the logo."
            ) from None
    assert isinstance(pdf, bytes)
    return pdf, warnings


def _prepared(
    blocks: Iterable[Block], measure: float, root: Path, font: Typeface, warnings: list[str]
) -> Iterator[Block]:
    for block in blocks:
        if block["kind"] == "table":
            yield from fitted(block, measure, font)
        elif drawing := block.pop("drawing", None):
            file = f"{block['label']}.svg"
            (root / file).write_text(inline_svg(drawing, ids=False), encoding="utf-8")
            warnings += drawing.warnings
            letters = "".join(sorted({letter for label in drawing.labels for letter in label.text}))
            alt = drawing.diagram.description
            yield block | {"file": file, "size": drawing.page, "alt": alt, "letters": letters}
        else:
            yield block


def _gather_fonts(text: str, root: Path, font: Typeface) -> list[str]:
    """Copy in our own font, and any that the publisher's letters need. Returns their families."""
    folder = root / "fonts"
    shutil.copytree(typeface.FONT_FOLDER, folder)
    families, copied = [], set[Path]()
    for letter in ("", *sorted(font.face_for("").lacks(text))):
        for bold in (False, True):
            face = font.face_for(letter, bold)
            if face.lacks(letter):
                raise InputError(
                    f"no font on this machine has the character {letter} (U+{ord(letter):04X}). "
                    "Install one that has, or take it out of the text."
                )
            if face.path.parent != typeface.FONT_FOLDER and face.path not in copied:
                shutil.copyfile(face.path, folder / f"{len(copied)}{face.path.suffix}")
                copied.add(face.path)
            families.append(face.family)
    return list(dict.fromkeys([*families, typeface.FAMILY]))


def _forget_layouts() -> None:
    """Typst keeps each layout for the next ten compilations, and a handbook's are large."""
    for _ in range(11):
        typst.compile(b"", ignore_system_fonts=True)


def _pages_filled(compiler: typst.Compiler, height: float) -> float:
    """How many pages the text fills, with the last as a share."""
    ends = json.loads(compiler.query("<end>", field="value"))
    page, depth = max((end["page"], end["depth"]) for end in ends)
    return float(page - 1 + min(depth / height, 0.999))
