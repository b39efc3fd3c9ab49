"""Page sizes, and the files that a page can become."""

import re

from curves.errors import InputError, quoted, unknown
from curves.units.kinds import INCH
from curves.units.reading import normalised

FORMATS = ("pdf", "svg", "png", "eps")
POINTS_PER_MM = 0.001 / INCH * 72
PAGES_MM = {
    "letter": (215.9, 279.4),
    "legal": (215.9, 355.6),
    "tabloid": (279.4, 431.8),
    "a3": (297, 420),
    "a4": (210, 297),
    "a5": (148, 210),
}
PAGE_SIDE_MM = (50, 1200)

Page = tuple[float, float]
"""Width and height in points."""


def read_page(given: object) -> Page:
    text = normalised(str(given)).replace(" ", "").replace(",", ".")
    number = r"(\d+(?:\.\d+)?)"
    if text in PAGES_MM:
        width, height = PAGES_MM[text]
    elif match := re.fullmatch(rf"{number}(mm|cm|in)?[x×]{number}(mm|cm|in)", text):
        millimetres = {"mm": 1, "cm": 10, "in": 25.4}
        width = float(match[1]) * millimetres[match[2] or match[4]]
        height = float(match[3]) * millimetres[match[4]]
    else:
        raise unknown("page size", str(given), [*PAGES_MM, "120x90mm"])
    if min(width, height) < PAGE_SIDE_MM[0] or max(width, height) > PAGE_SIDE_MM[1]:
        raise InputError(
            f"{quoted(given)} is out of range. Make each side "
            f"{PAGE_SIDE_MM[0]} to {PAGE_SIDE_MM[1]} mm."
        )
    return width * POINTS_PER_MM, height * POINTS_PER_MM
