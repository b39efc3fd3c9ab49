"""Roughness by material, and the friction law that a user's roughness asks for."""

import re
from dataclasses import dataclass

from curves.errors import InputError, unknown
from curves.hydraulics.colebrook import WATER_VISCOSITY, ColebrookWhite
from curves.hydraulics.friction import FrictionLaw
from curves.hydraulics.manning import Manning
from curves.units.kinds import KS, VISCOSITY, N
from curves.units.printing import n_text
from curves.units.reading import read_si

# From just under smooth plastic to just over ACPA's roughest corrugated metal.
USUAL_N = (0.008, 0.035)
GREATEST_USUAL_KS = 0.03  # m

SOURCES = ("ADS", "Prinsco", "ACPA", "Diameter calculator", "Flow calculator")


@dataclass(frozen=True)
class Material:
    name: str
    title: str
    n: float
    """The bundled product's value; else a source's single value; else the top of the range."""
    published: tuple[str, str, str, str, str]
    """What each of SOURCES gives."""
    codes: str = ""
    """Other names, as found in pipe schedules."""


# fmt: off
MATERIALS = (
    Material("pvc", "PVC", 0.009, ("", "", "", "0.009", "0.009"), "upvc pvcu"),
    Material("hdpe", "Corrugated HDPE or PP, smooth liner", 0.012,
             ("0.012", "0.012", "0.012–0.024", "", ""), "dualwall"),
    Material("hdpe-single-wall", "Corrugated HDPE, single wall", 0.020,
             ("0.015–0.020", "0.015–0.018", "", "", ""), "singlewall"),
    Material("hdpe-smooth", "HDPE, smooth wall", 0.009, ("0.009", "", "", "", "0.009–0.010")),
    Material("concrete", "Concrete, smooth", 0.012,
             ("", "", "0.012–0.013", "0.011", "0.011–0.013"), "rcp rc conc reinforcedconcrete"),
    Material("concrete-rough", "Concrete, rough or old", 0.017,
             ("", "", "", "0.013–0.017", "0.013–0.017")),
    Material("cast-iron", "Cast iron, unlined", 0.013, ("", "", "", "0.013", ""), "ci"),
    Material("ductile-iron", "Ductile iron, unlined", 0.014,
             ("", "", "", "", "0.012–0.014"), "di dip"),
    Material("vitrified-clay", "Vitrified clay", 0.014,
             ("", "", "", "0.014", "0.011–0.015"), "vcp vc clay"),
    Material("brick", "Brick", 0.015, ("", "", "", "0.015", "0.013–0.017"), "brickwork"),
    Material("spiral-rib", "Spiral rib metal", 0.016, ("", "", "0.016–0.018", "", ""), "srp"),
    Material("corrugated-metal", "Corrugated metal", 0.024,
             ("", "", "0.029–0.034", "0.021–0.025", "0.021–0.025"), "cmp csp"),
)
# fmt: on


def material_named(name: str) -> Material | None:
    key = re.sub(r"[\W_]", "", name.lower())
    return next((m for m in MATERIALS if key in (m.name.replace("-", ""), *m.codes.split())), None)


def find_material(name: str) -> Material:
    if material := material_named(name):
        return material
    raise unknown("material", name, (material.name for material in MATERIALS))


def read_law(
    n: object = None, ks: object = None, viscosity: object = None, material: str | None = None
) -> FrictionLaw | None:
    """The law for whichever of n, ks or a material is given; None if none is."""
    if sum(value is not None for value in (n, ks, material)) > 1:
        raise InputError("more than one roughness is given. Keep just one of n, ks and material.")
    if ks is not None:
        nu = WATER_VISCOSITY if viscosity is None else read_si(viscosity, VISCOSITY)
        return ColebrookWhite(read_si(ks, KS), nu)
    if viscosity is not None:
        raise InputError("viscosity has no place in Manning's equation. Give ks, or leave it out.")
    if material is not None:
        return Manning(find_material(material).n)
    return None if n is None else Manning(read_si(n, N))


def n_of(law: FrictionLaw) -> float | None:
    return float(law.n) if isinstance(law, Manning) else None


def ks_of(law: FrictionLaw) -> float | None:
    return float(law.ks) if isinstance(law, ColebrookWhite) else None


def viscosity_of(law: FrictionLaw) -> float | None:
    return law.viscosity if isinstance(law, ColebrookWhite) else None


def roughness_warnings(law: FrictionLaw) -> tuple[str, ...]:
    """A warning if the roughness is possible but unusual."""
    n, ks = n_of(law), ks_of(law)
    if n is not None and not USUAL_N[0] <= n <= USUAL_N[1]:
        hint = f" Was {n_text(n / 10)} meant?" if n >= 10 * USUAL_N[0] else ""
        usual = f"{USUAL_N[0]} to {USUAL_N[1]}"
        return (f"{law.roughness} is unusual for a pipe; most lie from {usual}.{hint}",)
    if ks is not None and ks > GREATEST_USUAL_KS:
        return (f"{law.roughness} is unusually rough for a pipe. Check its unit.",)
    return ()
