"""The ends of a culvert: their loss coefficients, and their constants for inlet control.

The constants are from FHWA's Hydraulic Design of Highway Culverts (HDS-5), 2nd edition, Table 9.
The coefficients ke are from HDS-5 too; the first ten as in the ADS Drainage Handbook, Table 3-3.
"""

from dataclasses import dataclass

from curves.errors import InputError, unknown
from curves.hydraulics.culvert import InletConstants

MATERIALS = ("concrete", "metal", "plastic")
CULVERT_CAUTION = (
    "An entrance loss alone does not size a culvert: its inlet or outlet may govern. "
    "See `curves culvert`."
)
CULVERT_LIMITS = (
    "Road overtopping, tapered or skewed inlets, debris and storage upstream are not considered. "
    "The tailwater is your own figure. HDS-5 claims ±10% for its method."
)


@dataclass(frozen=True)
class Inlet:
    name: str
    pipe: str
    end: str
    ke: float
    like: str | None = None
    """The inlet whose constants it takes, if it has none of its own."""

    @property
    def material(self) -> str | None:
        """Of the pipes on which its constants were measured; None if they suit any."""
        return {"Any": None, _CORRUGATED: "metal"}.get(self.pipe, "concrete")

    @property
    def key(self) -> str:
        """Of its description, among a chart's words."""
        return f"inlet_{self.like or self.name}".replace("-", "_")


_CORRUGATED = "Corrugated metal or plastic"  # ADS estimates its plastic pipe to be like metal
_BOX = "Concrete box"
# fmt: off
INLETS = (
    Inlet("concrete-projecting", "Concrete", "Square end, projecting from the fill", 0.5),
    Inlet("concrete-headwall", "Concrete", "Square end in a headwall", 0.5),
    Inlet("concrete-mitered", "Concrete", "Mitered to the fill slope", 0.7),
    Inlet("concrete-beveled", "Concrete", "Edges beveled at 33.7°", 0.2, "beveled-33"),
    Inlet("concrete-socket", "Concrete", "Socket end", 0.2, "concrete-socket-projecting"),
    Inlet("corrugated-projecting", _CORRUGATED, "Projecting from the fill", 0.9),
    Inlet("corrugated-headwall", _CORRUGATED, "Square end in a headwall", 0.5),
    Inlet("corrugated-mitered", _CORRUGATED, "Mitered to the fill slope", 0.7),
    Inlet("corrugated-end-section", _CORRUGATED, "End section on the fill slope", 0.5),
    Inlet("corrugated-beveled", _CORRUGATED, "Edges beveled at 33.7° or 45°", 0.2, "beveled-45"),
    Inlet("concrete-socket-headwall", "Concrete", "Socket end in a headwall", 0.2),
    Inlet("concrete-socket-projecting", "Concrete", "Socket end, projecting from the fill", 0.2),
    Inlet("beveled-45", "Any", "Ring beveled at 45°", 0.2),
    Inlet("beveled-33", "Any", "Ring beveled at 33.7°", 0.2),
    Inlet("box-wingwalls", _BOX, "Wingwalls flared 30° to 75°, square crown", 0.4),
    Inlet("box-headwall", _BOX, "Headwall or 15° wingwalls, square edges", 0.5),
    Inlet("box-parallel-walls", _BOX, "Parallel wingwalls, square crown", 0.7),
    Inlet("box-wingwalls-45-beveled", _BOX, "Wingwalls flared 45°, beveled crown", 0.2),
    Inlet("box-wingwalls-33-beveled", _BOX, "Wingwalls flared 18° to 33.7°, beveled crown", 0.2),
    Inlet("box-chamfered", _BOX, "Headwall, 3/4 in chamfers", 0.5),
    Inlet("box-beveled-45", _BOX, "Headwall, edges beveled at 45°", 0.2),
    Inlet("box-beveled-33", _BOX, "Headwall, edges beveled at 33.7°", 0.2),
)
# fmt: on
NEAREST_KE = ("box-wingwalls-33-beveled", "box-chamfered")
"""HDS-5 lists no ke for these, so each has that of the most alike that it does list."""

# The form of the unsubmerged equation, and K, M, c and Y.
_CONSTANTS = {
    ("circular", "concrete-headwall"): (1, 0.0098, 2, 0.0398, 0.67),
    ("circular", "concrete-socket-headwall"): (1, 0.0018, 2, 0.0292, 0.74),
    ("circular", "concrete-socket-projecting"): (1, 0.0045, 2, 0.0317, 0.69),
    ("circular", "corrugated-headwall"): (1, 0.0078, 2, 0.0379, 0.69),
    ("circular", "corrugated-mitered"): (1, 0.021, 1.33, 0.0463, 0.75),
    ("circular", "corrugated-projecting"): (1, 0.034, 1.5, 0.0553, 0.54),
    ("circular", "beveled-45"): (1, 0.0018, 2.5, 0.03, 0.74),
    ("circular", "beveled-33"): (1, 0.0018, 2.5, 0.0243, 0.83),
    ("box", "box-wingwalls"): (1, 0.026, 1, 0.0347, 0.81),
    ("box", "box-headwall"): (1, 0.061, 0.75, 0.04, 0.8),
    ("box", "box-parallel-walls"): (1, 0.061, 0.75, 0.0423, 0.82),
    ("box", "box-wingwalls-45-beveled"): (2, 0.51, 0.667, 0.0309, 0.8),
    ("box", "box-wingwalls-33-beveled"): (2, 0.486, 0.667, 0.0249, 0.83),
    ("box", "box-chamfered"): (2, 0.515, 0.667, 0.0375, 0.79),
    ("box", "box-beveled-45"): (2, 0.495, 0.667, 0.0314, 0.82),
    ("box", "box-beveled-33"): (2, 0.486, 0.667, 0.0252, 0.865),
    ("horizontal-ellipse", "concrete-headwall"): (1, 0.01, 2, 0.0398, 0.67),
    ("horizontal-ellipse", "concrete-socket-headwall"): (1, 0.0018, 2.5, 0.0292, 0.74),
    ("horizontal-ellipse", "concrete-socket-projecting"): (1, 0.0045, 2, 0.0317, 0.69),
    ("vertical-ellipse", "concrete-headwall"): (1, 0.01, 2, 0.0398, 0.67),
    ("vertical-ellipse", "concrete-socket-headwall"): (1, 0.0018, 2.5, 0.0292, 0.74),
    ("vertical-ellipse", "concrete-socket-projecting"): (1, 0.0095, 2, 0.0317, 0.69),
    ("arch", "corrugated-headwall"): (1, 0.0083, 2, 0.0379, 0.69),
    ("arch", "corrugated-mitered"): (1, 0.03, 1, 0.0463, 0.75),
    ("arch", "corrugated-projecting"): (1, 0.034, 1.5, 0.0496, 0.57),
}


def find_inlet(name: str) -> Inlet:
    for inlet in INLETS:
        if inlet.name == str(name).strip().lower():
            return inlet
    raise unknown("inlet", str(name), (inlet.name for inlet in INLETS))


def tabled_inlets() -> list[tuple[str, Inlet]]:
    """Each shape and inlet that has constants of its own."""
    return [(shape, find_inlet(name)) for shape, name in _CONSTANTS]


def suits(inlet: Inlet, shape: str, material: str | None = None) -> bool:
    concrete_arch = (shape, material) == ("arch", "concrete")
    return (shape, inlet.like or inlet.name) in _CONSTANTS and not concrete_arch


def inlet_constants(inlet: Inlet, shape: str, material: str | None = None) -> InletConstants:
    if not suits(inlet, shape, material):
        names = [i.name for s, i in tabled_inlets() if s == shape and suits(i, shape, material)]
        if not names:
            barrel = "a concrete arch" if shape == "arch" else "an egg"
            raise InputError(
                f"HDS-5 has no inlet constants for {barrel}. "
                "Choose a circular, box, elliptical or metal arch barrel."
            )
        raise InputError(
            f"HDS-5 has no constants for the inlet {inlet.name} on a {shape} barrel. "
            f"Choose from: {', '.join(names)}."
        )
    slope_term = 0.7 if inlet.name == "corrugated-mitered" else -0.5
    return InletConstants(*_CONSTANTS[shape, inlet.like or inlet.name], slope_term, inlet.ke)
