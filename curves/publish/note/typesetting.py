"""Turn a note's blocks into PDF/A-2a and PDF/UA-1 with Typst."""

import json
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import typst

from curves.errors import InputError
from curves.paper import typeface
from curves.paper.export import export
from curves.paper.page import Page
from curves.publish.note.blocks import Block
from curves.publish.note.config import Logo
from curves.publish.note.fitting import fitted

# Line spacings to try, in ems, until the text's last page is full enough.
_LEADINGS = (0.66, 0.6, 0.72, 0.55, 0.78, 0.5, 0.84)
_FULL_ENOUGH = 0.35


def typeset(
    front: dict[str, Any], blocks: Iterable[Block], body: Page, logo: Logo | None
) -> tuple[bytes, list[str]]:
    """The PDF, and its charts' warnings."""
    with tempfile.TemporaryDirectory() as name:
        root, warnings = Path(name), list[str]()
        content = list(_prepared(blocks, body[0], root, warnings))
        if logo:
            _check_logo(logo, root)
        note = front | {"logo": logo and f"logo.{logo.format}", "blocks": content}
        note["fonts"] = _gather_fonts(json.dumps(note, ensure_ascii=False), root)
        shutil.copyfile(Path(__file__).with_name("note.typ"), root / "note.typ")
        fonts = typst.Fonts(False, True, [root / "fonts"])

        def compiler(**changes: object) -> typst.Compiler:
            inputs = {"note": json.dumps(note | changes)}
            return typst.Compiler(root / "note.typ", root, fonts, sys_inputs=inputs)

        try:
            fills = {}
            for leading in _LEADINGS:
                trial = compiler(leading=leading, trial=True)
                fills[leading] = _last_page_fill(trial, body[1])
                _forget_layouts()
                if fills[leading] >= _FULL_ENOUGH:
                    break
            final = compiler(leading=max(fills, key=fills.__getitem__), trial=False)
            pdf = final.compile(format="pdf", pdf_standards=["a-2a", "ua-1"], timestamp=0)
        except typst.TypstError as error:
            raise InputError(
                f"the note cannot be set as an accessible PDF ({error.message.splitlines()[0]}). "
                "Look for unusual characters in the names and paragraphs, and check the logo."
            ) from None
    assert isinstance(pdf, bytes)
    return pdf, warnings


def _prepared(
    blocks: Iterable[Block], measure: float, root: Path, warnings: list[str]
) -> Iterator[Block]:
    for block in blocks:
        if block["kind"] == "table":
            yield from fitted(block, measure)
        elif drawing := block.pop("drawing", None):
            file = f"{block['label']}.svg"
            (root / file).write_bytes(export(drawing, "svg", embed_font=False))
            warnings += drawing.warnings
            letters = "".join(sorted({letter for label in drawing.labels for letter in label.text}))
            alt = drawing.diagram.description
            yield block | {"file": file, "size": drawing.page, "alt": alt, "letters": letters}
        else:
            yield block


def _gather_fonts(text: str, root: Path) -> list[str]:
    """Copy in our own font, and any that the publisher's letters need. Returns their families."""
    folder = root / "fonts"
    shutil.copytree(typeface.FONT_FOLDER, folder)
    families = [typeface.FAMILY]
    for letter in sorted(typeface.face_for("").lacks(text)):
        for bold in (False, True):
            face = typeface.face_for(letter, bold)
            if face.lacks(letter):
                raise InputError(
                    f"no font on this machine has the character {letter} (U+{ord(letter):04X}). "
                    "Install one that has, or take it out of the text."
                )
            if not (folder / face.path.name).exists():
                shutil.copyfile(face.path, folder / face.path.name)
                families.append(face.family)
    return list(dict.fromkeys(families))


def _check_logo(logo: Logo, root: Path) -> None:
    (root / f"logo.{logo.format}").write_bytes(logo.content)
    (root / "logo.typ").write_text(f'#image("logo.{logo.format}")')
    try:
        typst.compile(root / "logo.typ", root=root, ignore_system_fonts=True)
    except typst.TypstError:
        raise InputError(
            f"{logo.path}: the logo is damaged, or refers to other files. Save it again as PNG."
        ) from None


def _forget_layouts() -> None:
    """Typst keeps each layout for the next ten compilations, and a handbook's are large."""
    for _ in range(11):
        typst.compile(b"", ignore_system_fonts=True)


def _last_page_fill(compiler: typst.Compiler, height: float) -> float:
    """How far down its last page the text reaches, as a share of the height."""
    ends = json.loads(compiler.query("<end>", field="value"))
    return float(max((end["page"], end["depth"]) for end in ends)[1] / height)
