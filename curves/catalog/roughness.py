"""Roughness by material, and the friction law that a user's roughness asks for."""

import re
from dataclasses import dataclass

from curves.errors import InputError, unknown
from curves.hydraulics.colebrook import WATER_VISCOSITY, ColebrookWhite
from curves.hydraulics.friction import FrictionLaw
from curves.hydraulics.manning import Manning
from curves.units.kinds import KS, VISCOSITY, N
from curves.units.printing import n_text
from curves.units.reading import read_si, unaccented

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
    words: str = ""
    """A pattern for its name among other words, without accents."""


# fmt: off
MATERIALS = (
    Material("pvc", "PVC", 0.009, ("", "", "", "0.009", "0.009"), "upvc pvcu",
             r"[uc]?pvc\w?|poly ?vinyl\w*"),
    Material("hdpe", "Corrugated HDPE or PP, smooth liner", 0.012,
             ("0.012", "0.012", "0.012–0.024", "", ""), "dualwall",
             r"hdpe|pehd|pead|pe|pp|cpp|cpep|poly ?(?:eth|prop|etil)\w*"
             r"|(?:dual|double|twin) ?wall"),
    Material("hdpe-single-wall", "Corrugated HDPE, single wall", 0.020,
             ("0.015–0.020", "0.015–0.018", "", "", ""), "singlewall", r"single ?wall"),
    Material("hdpe-smooth", "HDPE, smooth wall", 0.009, ("0.009", "", "", "", "0.009–0.010")),
    Material("concrete", "Concrete, smooth", 0.012,
             ("", "", "0.012–0.013", "0.011", "0.011–0.013"), "rcp rc conc reinforcedconcrete",
             r"concret[eo]|conc|(?:he|ve|n)?rcp|rcb|rcbc|rcap|(?:stahl)?beton\w*|hormigon|betao"),
    Material("concrete-rough", "Concrete, rough or old", 0.017,
             ("", "", "", "0.013–0.017", "0.013–0.017"), "",
             r"(?:rough|old) concrete|concrete (?:rough|old)"),
    Material("cast-iron", "Cast iron, unlined", 0.013, ("", "", "", "0.013", ""), "ci",
             r"cast iron|(?:grau)?guss(?:eisen)?|fonte|fundicion|ferro fundido"),
    Material("ductile-iron", "Ductile iron, unlined", 0.014,
             ("", "", "", "", "0.012–0.014"), "di dip", r"du[ck]til\w*|dip"),
    Material("vitrified-clay", "Vitrified clay", 0.014,
             ("", "", "", "0.014", "0.011–0.015"), "vcp vc clay stz",
             r"vcp|clay\w*|vitrified|stoneware|steinzeug\w*|gres|ceramic[ao]"),
    Material("brick", "Brick", 0.015, ("", "", "", "0.015", "0.013–0.017"), "brickwork",
             r"brick\w*|mauerwerk|brique|ladrillo|tijolo"),
    Material("spiral-rib", "Spiral rib metal", 0.016, ("", "", "0.016–0.018", "", ""), "srp",
             r"spiral rib\w*"),
    Material("corrugated-metal", "Corrugated metal", 0.024,
             ("", "", "0.029–0.034", "0.021–0.025", "0.021–0.025"), "cmp csp cap",
             r"\w{0,2}cmpa?|cspa?|corr\w* (?:\w+ )?(?:metal|steel|alumin\w+|iron)|wellstahl\w*"
             r"|(?:metal|steel|alumin\w+|acero|aco|acier|tole) (?:corrugat?[aed]\w*|ondul\w+)"),
    Material("grp", "Glass-reinforced plastic", 0.012, ("", "", "", "", ""), "frp gfk prv prfv",
             r"[gf]rp|fib(?:er|re) ?glass|glass (?:fib\w+ )?reinforced|gfk|prf?v"),
    Material("asbestos-cement", "Asbestos or fibre cement", 0.013, ("", "", "", "", ""), "ac acp",
             r"asbest\w*|fib\w+ ?c[ei]ment\w*|faserzement|amiant\w+|transite"),
)
# fmt: on
ROUGHEST = max(MATERIALS, key=lambda material: material.n)


def material_named(name: str) -> Material | None:
    """By its name or code; or else the roughest that the words name.

    >>> material_named("Corrugated Steel Pipe, Type II").name
    'corrugated-metal'
    """
    words = " ".join(re.findall(r"[a-z]+", unaccented(name[:200].lower())))
    key = words.replace(" ", "")
    for material in MATERIALS:
        if key in (material.name.replace("-", ""), *material.codes.split()):
            return material
    named = [m for m in MATERIALS if m.words and re.search(rf"\b(?:{m.words})\b", words)]
    return max(named, key=lambda material: material.n, default=None)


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
    return float(law.viscosity) if isinstance(law, ColebrookWhite) else None


def roughness_warnings(law: FrictionLaw) -> tuple[str, ...]:
    """A warning if the roughness is possible but unusual."""
    n, ks = n_of(law), ks_of(law)
    if n is not None and not USUAL_N[0] <= n <= USUAL_N[1]:
        hint = f" Was {n_text(n / 10)} meant?" if n >= 10 * USUAL_N[0] else ""
        usual = f"{USUAL_N[0]} to {USUAL_N[1]}"
        return (
            f"a roughness of {law.roughness} is unusual for a pipe; most lie from {usual}.{hint}",
        )
    if ks is not None and ks > GREATEST_USUAL_KS:
        return (f"a roughness of {law.roughness} is unusual for a pipe. Check its unit.",)
    return ()
