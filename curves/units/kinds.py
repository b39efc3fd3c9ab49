"""The kinds of quantity: their units, exact factors to SI, and credible ranges."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

System = Literal["us", "si"]
SYSTEMS: tuple[System, ...] = ("us", "si")

INCH = 0.0254
FOOT = 0.3048
CUBIC_FOOT = FOOT**3
US_GALLON = 231 * INCH**3
ACRE = 43_560 * FOOT**2
POUND_FORCE = 4.4482216152605
DAY = 86_400


@dataclass(frozen=True)
class Unit:
    symbol: str
    factor: float
    """The SI value of one of this unit."""
    system: System | None = None


@dataclass(frozen=True, eq=False)
class Kind:
    name: str
    example: str
    units: Mapping[str, Unit]
    """By spelling: lower case, without spaces."""
    low: float
    high: float
    span: str
    """`low` to `high`, in words."""

    @property
    def bounds(self) -> tuple[float, float]:
        """`low` and `high`, with room for the rounding of a unit's factor."""
        return self.low * (1 - 1e-12), self.high * (1 + 1e-12)


def _spelt(*units: tuple[Unit, str]) -> dict[str, Unit]:
    return {spelling: unit for unit, spellings in units for spelling in spellings.split(" ")}


IN = Unit("in", INCH, "us")
FT = Unit("ft", FOOT, "us")
MM = Unit("mm", 0.001, "si")
M = Unit("m", 1.0, "si")
CFS = Unit("cfs", CUBIC_FOOT, "us")
LPS = Unit("L/s", 0.001, "si")
CMS = Unit("m³/s", 1.0, "si")
FPS = Unit("ft/s", FOOT, "us")
MPS = Unit("m/s", 1.0, "si")
PERCENT = Unit("%", 0.01)
RATIO = Unit("m/m", 1.0)
ACRES = Unit("ac", ACRE, "us")
HECTARES = Unit("ha", 10_000.0, "si")
NONE = Unit("", 1.0)
PASCAL = Unit("Pa", 1.0, "si")
PSF = Unit("lb/ft²", POUND_FORCE / FOOT**2, "us")

_LENGTHS = _spelt(
    (IN, "in \" '' inch inches"),
    (FT, "ft ' feet foot lf linft"),
    (Unit("usft", 1200 / 3937, "us"), "usft ftus ussurveyft ussurveyfeet ussurveyfoot surveyft"),
    (MM, "mm millimetres millimeters millimetre millimeter"),
    (Unit("cm", 0.01, "si"), "cm"),
    (M, "m metres meters metre meter metros"),
    (M, "maod mod mahd masl mamsl mrl mnn münn mnhn münhn müm müa mngf msnm mnap mtaw"),  # levels
)
_FLOWS = _spelt(
    (CFS, "cfs ft3/s ft3/sec cuft/s cusec cusecs"),
    (Unit("gpm", US_GALLON / 60, "us"), "gpm gal/min usgpm"),
    (Unit("gpd", US_GALLON / DAY, "us"), "gpd gal/day gal/d"),
    (Unit("mgd", 1e6 * US_GALLON / DAY, "us"), "mgd"),
    (CMS, "m3/s cms m3/sec cumec cumecs m3s"),
    (LPS, "l/s lps ls l/sec l/seg lts/s dm3/s litres/s liters/s"),
    (Unit("L/min", 0.001 / 60, "si"), "l/min lpm"),
    (Unit("m³/h", 1 / 3600, "si"), "m3/h m3/hr m3h"),
    (Unit("m³/day", 1 / DAY, "si"), "m3/d m3/day"),
    (Unit("MLD", 1000 / DAY, "si"), "mld ml/d ml/day"),
)
_SLOPES = _spelt(
    (PERCENT, "% percent percentage pct perc pcnt proz prozent ft/100ft m/100m cm/m"),
    (Unit("‰", 0.001), "‰ o/oo permille permil pmil promille mm/m m/km ft/1000ft"),
    (RATIO, "m/m ft/ft ratio foot/foot feet/foot"),
    (Unit("in/ft", 1 / 12), 'in/ft "/ft inch/ft inches/ft in/foot inch/foot inches/foot "/foot'),
    (Unit("in/100ft", 1 / 1200), "in/100ft"),
)
_RATES = _spelt(
    (Unit("in/day", INCH / DAY, "us"), 'in/day in/d "/day in/24h'),
    (Unit("mm/day", 0.001 / DAY, "si"), "mm/day mm/d mm/24h"),
)
_AREAS = _spelt(
    (ACRES, "ac acre acres"),
    (HECTARES, "ha hectare hectares"),
    (Unit("km²", 1e6, "si"), "km2"),
    (Unit("m²", 1.0, "si"), "m2"),
)
_SPEEDS = _spelt((FPS, "ft/s fps ft/sec"), (MPS, "m/s mps m/sec"))
_VISCOSITIES = _spelt(
    (Unit("m²/s", 1.0), "m2/s "),
    (Unit("mm²/s", 1e-6), "mm2/s cst"),
    (Unit("ft²/s", FOOT**2), "ft2/s"),
)

# The ranges refuse what can only be a slip of the unit or the decimal point.
DIAMETER = Kind("diameter", "12in or 300mm", _LENGTHS, 0.01, 20, "10 mm to 20 m")
LENGTH = Kind("length", "8in or 200mm", _LENGTHS, 1e-6, 1e6, "0.001 mm to 1000 km")
SEDIMENT = Kind("sediment", "6in or 150mm", _LENGTHS | {"%": PERCENT}, 0, 20, "0 to 20 m")
KS = Kind("roughness height", "0.6mm", _LENGTHS, 1e-7, 0.1, "0.0001 mm to 100 mm")
FLOW = Kind("flow", "2.5cfs or 70L/s", _FLOWS, 1e-12, 1e5, "1e-12 to 100000 m³/s")
SLOPE = Kind("slope", "0.5%, 0.005ft/ft or 1:200", _SLOPES, 1e-7, 1, "0.00001% to 100%")
VELOCITY = Kind("velocity", "3fps or 0.9m/s", _SPEEDS, 0.001, 200, "0.001 to 200 m/s")
DEPTH = Kind("depth", "75%", _spelt((PERCENT, "%")), 0.001, 1, "0.1% to 100% of the diameter")
SHARE = Kind("share", "33%", _spelt((PERCENT, "%")), 0.001, 1, "0.1% to 100%")
SHEAR = Kind(
    "shear", "0.867Pa or 0.02lb/ft2", _spelt((PASCAL, "pa n/m2"), (PSF, "lb/ft2 lbf/ft2 psf")),
    0.01, 100, "0.01 to 100 Pa",
)  # fmt: skip
STRICKLER = Kind("Strickler's K", "75", {"": NONE}, 1 / 0.15, 200, "6.7 to 200")
N = Kind("Manning's n", "0.012", {"": NONE}, 0.005, 0.15, "0.005 to 0.15")
BARRELS = Kind("barrels", "2", {"": NONE}, 1, 1000, "1 to 1000")
LAND_AREA = Kind("area", "80ac or 30ha", _AREAS, 1, 1e10, "1 m² to 10000 km²")
DRAINAGE = Kind(
    "drainage coefficient", "0.375in/day or 10mm/day", _RATES, 1e-4 / DAY, 1 / DAY,
    "0.1 to 1000 mm/day",
)  # fmt: skip
VISCOSITY = Kind("viscosity", "1.01e-6m2/s", _VISCOSITIES, 1e-7, 1e-4, "1e-7 to 1e-4 m²/s")
