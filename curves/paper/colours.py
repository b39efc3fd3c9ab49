"""A chart's colours by their parts. Text and graph paper are neutral, for the black plate."""

import math
from dataclasses import dataclass

INK = "#000000"
SOFT_INK = "#474747"
PAPER = "#ffffff"
# Darkened from Okabe and Ito's palette for colour blindness, so that they photocopy.
BLUE = "#0a62a6"
VERMILION = "#c23e08"

_LEAST_CONTRAST = 3.0  # against white: WCAG's figure for lines and large text
_BAND_CONTRAST = (1.03, 2.0)  # a fainter tint drops out, and a darker one hides the lines


@dataclass(frozen=True)
class Palette:
    sizes: str = INK
    velocity: str = BLUE
    band: str = "#e9f2fa"
    mark: str = VERMILION
    second: str = "#00714f"
    """The lines of a second product."""
    third: str = "#8c3a86"

    @classmethod
    def around(cls, accent: str) -> "Palette":
        """With the accent for velocity, and blue for any other part that would look like it."""
        if accent == BLUE:
            return cls()
        usual = {part: getattr(cls, part) for part in ("mark", "second", "third")}
        nearest = min(usual, key=lambda part: math.dist(_rgb(usual[part]), _rgb(accent)))
        alike = math.dist(_rgb(usual[nearest]), _rgb(accent)) < 0.4
        tints = (mixed(accent, PAPER, share / 100) for share in range(95, 50, -1))
        band = next((tint for tint in tints if contrast(tint) > 1.12), mixed(accent, PAPER, 0.5))
        return cls(velocity=accent, band=band, **({nearest: BLUE} if alike else {}))

    @property
    def warnings(self) -> list[str]:
        found = [
            f"the colour {colour} is too pale to print as lines and text. Choose a darker one."
            for part, colour in vars(self).items()
            if part != "band" and contrast(colour) < _LEAST_CONTRAST
        ]
        if not found and not _BAND_CONTRAST[0] <= contrast(self.band) <= _BAND_CONTRAST[1]:
            fault = "pale to print" if contrast(self.band) < 2 else "dark to lie under the lines"
            found.append(f"the band's colour {self.band} is too {fault}. Choose a light tint.")
        return found


def contrast(colour: str) -> float:
    """Its contrast ratio against white, as WCAG defines it."""
    linear = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in _rgb(colour))
    return 1.05 / (
        math.fsum(w * c for w, c in zip((0.2126, 0.7152, 0.0722), linear, strict=True)) + 0.05
    )


def mixed(first: str, second: str, share: float) -> str:
    """A colour that share of the way from the first to the second."""
    pairs = zip(_rgb(first), _rgb(second), strict=True)
    return "#" + "".join(f"{round(255 * (a + share * (b - a))):02x}" for a, b in pairs)


def _rgb(colour: str) -> list[float]:
    return [channel / 255 for channel in bytes.fromhex(colour[1:])]
