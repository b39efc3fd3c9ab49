"""Cut the bundled Curves Sans from Adobe's Source Sans 3 (version 3.052).

    python tools/make_fonts.py FOLDER_WITH_THE_TTF_FILES

Small files without layout tables embed in a PDF several times faster, and the width of
a string is then the sum of its advances in every renderer, which label placement needs.
The licence reserves the name "Source", so the cut is renamed.
"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

FAMILY = "Curves Sans"
STYLES = {"Regular": "Regular", "Semibold": "Bold", "It": "Italic"}
CHARACTERS = [
    *range(0x20, 0x7F),
    *range(0xA0, 0x180),
    *range(0x218, 0x21C),
    *range(0x384, 0x3CF),
    *range(0x400, 0x460),
    *map(ord, "Ґґ–—‘’‚“”„†•…‰′″€™−√≈≠≤≥→←₁₂⁻⁴⁵⁶⅛⅜⅝⅞\u2009\u202f"),
]


def cut(source: Path, style: str, target: Path) -> None:
    font = TTFont(source, recalcTimestamp=False)
    use_tabular_figures(font)
    options = subset.Options(layout_features=[], hinting=False, name_IDs=[0, 5, 13, 14])
    options.drop_tables += ["GSUB", "GPOS", "GDEF", "BASE", "STAT"]
    options.notdef_outline = True
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=CHARACTERS)
    subsetter.subset(font)
    postscript = f"{FAMILY.replace(' ', '')}-{style}"
    names = {1: FAMILY, 2: style, 3: postscript, 4: f"{FAMILY} {style}", 6: postscript}
    for number, name in names.items():
        font["name"].setName(name, number, 3, 1, 0x409)
    # The original's tall line box would overlap between labels whose ink is well apart.
    font["hhea"].ascent = font["OS/2"].sTypoAscender = 780
    font["hhea"].descent = font["OS/2"].sTypoDescender = -230
    font["hhea"].lineGap = font["OS/2"].sTypoLineGap = 250
    font["OS/2"].version = max(font["OS/2"].version, 4)
    font["OS/2"].fsSelection |= 0x80
    if style == "Bold":
        font["OS/2"].usWeightClass = 700
        font["OS/2"].fsSelection = font["OS/2"].fsSelection & ~0x40 | 0x20
        font["head"].macStyle = 1
    font.save(target)


def use_tabular_figures(font: TTFont) -> None:
    """Map the digits to their equal-width forms, so that decimals align in tables."""
    table = font["GSUB"].table
    for record in table.FeatureList.FeatureRecord:
        if record.FeatureTag != "tnum":
            continue
        for index in record.Feature.LookupListIndex:
            for lookup in table.LookupList.Lookup[index].SubTable:
                mapping = getattr(lookup, "ExtSubTable", lookup).mapping
                for cmap in (t.cmap for t in font["cmap"].tables):
                    for code in set(map(ord, "0123456789")) & cmap.keys():
                        cmap[code] = mapping.get(cmap[code], cmap[code])


if __name__ == "__main__":
    fonts = Path(__file__).parent.parent / "curves" / "paper" / "fonts"
    for theirs, ours in STYLES.items():
        cut(Path(sys.argv[1]) / f"SourceSans3-{theirs}.ttf", ours, fonts / f"CurvesSans-{ours}.ttf")
