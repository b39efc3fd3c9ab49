"""The words by which schedules name their columns."""

from curves.spreadsheets.headings import Role
from curves.units.kinds import BARRELS, DIAMETER, FLOW, IN, KS, LENGTH, MM, SLOPE, M, N

_PIPE = "pipe pipes sewer drain conduit culvert line barrel link main storm of the value"
_UP = "up upstream us upper start from inlet begin u upstr"
_DOWN = "down downstream ds dn lower stop end to outlet d dwn downstr dnstream"
_NODE = "node manhole mh structure junction pit"
_LEVEL = "elev elevation level el lvl rl height aod"
_NOT_INVERT = "ground rim cover surface crown obvert soffit top hgl egl depth drop offset grate gl"
_LIMIT = "min minimum max maximum allowable required critical"

ROLES = (
    Role("id", core="label", weak="id name ref reference tag facilityid",
         neutral=f"{_PIPE} no number facility asset section reach segment run element",
         never=f"{_UP} {_DOWN} {_NODE} street road material"),
    Role("diameter", DIAMETER, core="diameter dia diam size bore", weak="d dn ø rise height id",
         neutral=f"{_PIPE} nominal nom inside internal inner int",
         never=f"outside outer external od {_NODE} {_LIMIT} {_LEVEL.replace('height', '')} "
               "particle orifice grain cover depth rain rainfall wall thickness bedding ground "
               "rim crown chainage station easting northing x y fall drop head loss hgl egl",
         hint_units=(MM, IN, M, LENGTH.units["cm"])),
    Role("slope", SLOPE, core="slope grade gradient", weak="s so fall grad",
         neutral=f"{_PIPE} design invert bed calculated actual longitudinal as",
         never="ground surface terrain road street cross side gutter catchment land friction hgl "
               f"egl hydraulic energy elev elevation level check {_LIMIT}"),
    Role("flow", FLOW, core="flow discharge runoff flowrate", weak="q qd qp",
         neutral=f"{_PIPE} design total peak rate yr year",
         never="full capacity cap qf qcap fullbore velocity vel v time depth area ratio direction "
               "type regime coefficient coeff c ha share spare excess"),
    Role("n", N, core="manning mannings roughness", weak="n",
         neutral=f"{_PIPE} coefficient coeff coef factor s number",
         never="ks k kb colebrook hazen darcy from source"),
    Role("ks", KS, core="ks colebrook", weak="k kb roughness",
         neutral=f"{_PIPE} white height", bare=True),
    Role("material", core="material", weak="mat matl mtl", neutral=f"{_PIPE} code type",
         never=f"{_NODE} bedding backfill lining liner"),
    Role("barrels", BARRELS, weak="barrels", neutral="no number of count num pipe"),
    Role("shape", core="shape", neutral=f"{_PIPE} section cross code type", never=_NODE),
    Role("span", DIAMETER, weak="span width", neutral=_PIPE),
    Role("length", LENGTH, core="length len", weak="l distance",
         neutral=f"{_PIPE} scaled plan horizontal", never="total cumulative cum"),
    Role("upstream-invert", LENGTH, core="invert inv il ie flowline", needs=_UP,
         neutral=f"{_PIPE} {_LEVEL}", never=_NOT_INVERT),
    Role("downstream-invert", LENGTH, core="invert inv il ie flowline", needs=_DOWN,
         neutral=f"{_PIPE} {_LEVEL}", never=_NOT_INVERT),
)  # fmt: skip

# Where no heading says "id" or the like, one of these words alone will do.
OTHER_NAMES = frozenset(f"{_PIPE} no number section reach segment run element item".split())
ENDS = tuple(
    Role(name, weak=words, neutral=f"{_NODE} id no name", never=_LEVEL)
    for name, words in (("from", "from start upstream us"), ("to", "to stop end downstream ds"))
)

TRUE_BORE = frozenset(("inside", "internal", "inner", "int", "bore", "id"))
# In a GIS export, "Shape" is the pipe's line on the map.
CIRCULAR = r"c|o|cir|circ|circle|rnd|pipe|(?:circular|round)(?:\W.*)?|(?:polyline|\w*linestring).*"
NOT_CIRCULAR = (
    r"\b(?:box|rcb|rcbc|egg|arch|rect|rectang\w*|square|ellip\w*|hercp|oval|ovoid|trapez\w*|"
    r"horseshoe|channel|ditch|swale)\b"
)
MAY_NAME_A_SHAPE = frozenset(("type", "section", "profile", "material", "description"))
