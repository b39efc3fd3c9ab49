"""Entrance loss coefficients: ADS Drainage Handbook, Table 3-3, after FHWA HDS-5."""

from dataclasses import dataclass

from curves.errors import unknown

CULVERT_CAUTION = (
    "Manning's equation alone cannot size a culvert: inlet or outlet control may govern. "
    "See FHWA HDS-5."
)


@dataclass(frozen=True)
class Entrance:
    name: str
    pipe: str
    end: str
    ke: float


_CORRUGATED = "Corrugated metal or plastic"  # ADS estimates its plastic pipe to be like metal
ENTRANCES = (
    Entrance("concrete-projecting", "Concrete", "Square end, projecting from the fill", 0.5),
    Entrance("concrete-headwall", "Concrete", "Square end in a headwall", 0.5),
    Entrance("concrete-mitered", "Concrete", "Mitered to the fill slope", 0.7),
    Entrance("concrete-beveled", "Concrete", "Edges beveled at 33.7°", 0.2),
    Entrance("concrete-socket", "Concrete", "Socket end", 0.2),
    Entrance("corrugated-projecting", _CORRUGATED, "Projecting from the fill", 0.9),
    Entrance("corrugated-headwall", _CORRUGATED, "Square end in a headwall", 0.5),
    Entrance("corrugated-mitered", _CORRUGATED, "Mitered to the fill slope", 0.7),
    Entrance("corrugated-end-section", _CORRUGATED, "End section on the fill slope", 0.5),
    Entrance("corrugated-beveled", _CORRUGATED, "Edges beveled at 33.7° or 45°", 0.2),
)


def find_entrance(name: str) -> Entrance:
    for entrance in ENTRANCES:
        if entrance.name == name.strip().lower():
            return entrance
    raise unknown("entrance", name, (entrance.name for entrance in ENTRANCES))
