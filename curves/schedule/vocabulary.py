"""The words by which schedules name their columns and shapes, without accents."""

import re

from curves.spreadsheets.headings import Role
from curves.units.kinds import (
    BARRELS,
    DIAMETER,
    FLOW,
    IN,
    KS,
    LENGTH,
    MM,
    SEDIMENT,
    SLOPE,
    STRICKLER,
    M,
    N,
)  # fmt: skip
from curves.units.reading import normalised, unaccented

_PIPE = (
    "pipe pipes sewer drain conduit culvert line barrel link main storm of the value cond "
    "rohr haltung kanal conduite canalisation troncon tuberia tubo tramo conducto colector trecho "
    "tubulacao coletor de du des la del da do"
)
_UP = (
    "up upstream us upper start from inlet begin u upstr ups in oben anfang von zulauf amont amt "
    "inicial inicio arriba entrada montante"
)
_DOWN = (
    "down downstream ds dn lower stop end to outlet d dwn downstr dnstream dws out unten ende bis "
    "nach ablauf aval avl final abajo salida jusante"
)
NODE = "node manhole mh structure junction pit junc schacht knoten regard noeud pozo poco pv"
_LEVEL = "elev elevation level el lvl rl aod z cote cota niveau"
_INVERT = "invert inv il ie flowline sohle sohlhohe sohlhoehe radier fe solera batea fundo soleira"
_NOT_INVERT = (
    "ground rim cover surface crown obvert soffit top hgl egl depth drop offset grate gl water "
    "deckel gelande tn terrain terreno tapa clave"
)
_LIMIT = "min minimum max maximum allowable required critical"
_INSIDE = "inside internal inner int innen interieur interior interno"
OUTSIDE = frozenset(
    ["od", "outside", "outer", "external", "aussen", "exterieur", "exterior", "externo"]
)
_NOT_A_SIZE = (
    f"{' '.join(OUTSIDE)} {NODE} {_LIMIT} {_LEVEL} particle orifice grain cover depth rain "
    "rainfall wall thickness bedding ground rim crown chainage station easting northing x y "
    "fall drop head loss hgl egl trench road street easement gutter grate curb weir tree casing "
    "top water fill"
)

ROLES = (
    Role("id", core="label",
         neutral=f"{_PIPE} no number facility asset section reach segment run element",
         weak="id pn name ref reference tag facilityid assetid bezeichnung nom nombre nome codigo",
         never=f"{_UP} {_DOWN} {NODE} street road material"),
    Role("diameter", DIAMETER,
         core="diameter dia diam size bore durchmesser nennweite diametre diametro",
         weak="d dn ø id", neutral=f"{_PIPE} {_INSIDE} nominal nom", never=_NOT_A_SIZE,
         hint_units=(MM, IN, M, LENGTH.units["cm"])),
    Role("rise", DIAMETER, core="rise geom1",
         weak="height hohe hoehe profilhohe profilhoehe hauteur altura alto",
         neutral=f"{_PIPE} {_INSIDE} section profil", never=_NOT_A_SIZE),
    Role("span", DIAMETER, core="span width breite profilbreite largeur ancho largura geom2",
         neutral=f"{_PIPE} {_INSIDE} section profil", never=_NOT_A_SIZE),
    Role("slope", SLOPE,
         core="slope grade gradient gefalle gefaelle sohlgefalle sohlgefaelle neigung pente "
              "pendiente declividade declive inclinacao",
         weak="s so fall grad",
         neutral=f"{_PIPE} design invert bed calculated actual longitudinal as",
         never="ground surface terrain road street cross side gutter catchment land friction hgl "
               f"egl hydraulic energy elev elevation level check gelande terreno {_LIMIT}"),
    Role("flow", FLOW,
         core="flow discharge runoff flowrate abfluss durchfluss debit caudal gasto vazao",
         weak="q qd qp",
         neutral=f"{_PIPE} design total peak rate yr year projet pointe diseno projeto",
         never="full capacity cap qf qcap qfull fullbore velocity vel v time depth area ratio "
               "direction dir type regime coefficient coeff c ha share spare excess voll qv qvoll "
               "vollfullung kapazitat capacite plein pleine qps capacidad lleno llena "
               "capacidade plena"),
    Role("n", N, core="manning mannings roughness", weak="n rugosidad rugosidade rugosite",
         neutral=f"{_PIPE} coefficient coeff coef factor s number coeficiente",
         never="ks k kb colebrook hazen darcy from source"),
    Role("ks", KS, core="ks kb colebrook",
         weak="k roughness rauheit rauhigkeit rauigkeit rugosite rugosidad rugosidade",
         neutral=f"{_PIPE} white height betriebliche absolute", bare=True),
    Role("strickler", STRICKLER, core="strickler kst kstr",
         neutral=f"{_PIPE} k ks manning gauckler coefficient coeff coef beiwert roughness"),
    Role("material", core="material werkstoff materiau matiere", weak="mat matl mtl",
         neutral=f"{_PIPE} code type", never=f"{NODE} bedding backfill lining liner surface"),
    Role("barrels", BARRELS, weak="barrels cells", neutral="no number of count num pipe"),
    Role("shape", core="shape profilart querschnitt forme forma", weak="profil xsection",
         neutral=f"{_PIPE} section cross code type", never=f"{NODE} length leng len area"),
    Role("sediment", SEDIMENT,
         core="sediment silt siltation deposit deposits ablagerung depot sedimento sedimentos",
         neutral=f"{_PIPE} depth height thickness hohe hauteur altura dep", never="load date size"),
    Role("length", LENGTH,
         core="length len leng lange laenge haltungslange longueur longitud comprimento extensao",
         weak="l distance", never="total cumulative cum",
         neutral=f"{_PIPE} scaled plan horizontal shape d true center centre to"),
    Role("upstream-invert", LENGTH, core=_INVERT, weak=_LEVEL, needs=_UP,
         neutral=f"{_PIPE} height aguas", never=_NOT_INVERT),
    Role("downstream-invert", LENGTH, core=_INVERT, weak=_LEVEL, needs=_DOWN,
         neutral=f"{_PIPE} height aguas", never=_NOT_INVERT),
)  # fmt: skip

# Where no heading says "id" or the like, one of these words alone will do.
OTHER_NAMES = frozenset(f"{_PIPE} no number section reach segment run element item".split())
ENDS = tuple(
    Role(name, weak=words, neutral=f"{NODE} id no name", never=_LEVEL)
    for name, words in (("from", "from start upstream us"), ("to", "to stop end downstream ds"))
)
TRUE_BORE = frozenset((*_INSIDE.split(), "bore", "id", "geom1"))
INVERT = frozenset(_INVERT.split())
PART_OF_A_FLOW = frozenset(
    [
        "infiltration",
        "inflow",
        "base",
        "dry",
        "dwf",
        "adwf",
        "average",
        "avg",
        "mean",
        "min",
        "minimum",
        "local",
        "incremental",
        "lateral",
        "bypass",
        "inlet",
        "intercepted",
        "captured",
        "gutter",
        "limit",
        "initial",
        "init",
        "qt",
        "qmin",
        "trocken",
        "moyen",
        "medio",
    ]
)
"""A flow so named is not taken for the design flow without asking."""
PEAKED = frozenset(("peak", "peaked", "pwwf", "qp", "max", "design", "total"))
"""A flow so named has had its peaking factor."""
ELSEWHERE = frozenset(
    f"{NODE} from to inlet outlet upstream downstream us ds bedding backfill surface pavement road "
    "street address location cover soil owner".split()
)
"""A column so named is not about the pipe itself."""
MAY_NAME_A_SHAPE = frozenset(
    ("type", "section", "profile", "material", "description", "desc", "typ", "tipo", "seccion")
)

_SHAPES = {
    "other": r"open(?! cut| trench)|channel|ditch|swale|trapez\w*|triang\w*|parabol\w*|irregular|"
    r"horse ?shoe|basket\w*|modbasket|gothic|catenary|semi ?\w+|oval|maul\w*|rect round|dummy|"
    r"^street$|^power$|custom|force ?main|graben|fosse|cuneta",
    "filled": r"filled circular",
    "egg": r"egg\w*|ei|eiprofil|eiformig|ovoid\w*",
    "vertical-ellipse": r"vert\w* ellip\w*|ellip\w* vert\w*|vercp",
    "horizontal-ellipse": r"hori?z\w* ellip\w*|ellip\w* hori?z\w*|hercp",
    "ellipse": r"ell?ip\w*|ell|ercp",
    "arch": r"arch|arched|pipearch|cmpa|cspa|rcap|rcpa|arco|arche",
    "box": r"box|rcb|rcbc|cbc|rect|rectang\w*|retangular|square|rechteck\w*|kasten\w*|"
    r"cadre|dalot|cajon",
    "circular": r"cir|circ|circle|circular|circulaire|round|rnd|kreis\w*|rund|redond[oa]",
}
# In a GIS export, "Shape" is the pipe's line on the map.
_NO_SHAPE = re.compile(r"c|o|pipe|(?:polyline|\w*linestring|line\b).*")
_SILTED = re.compile(r"\b(?:silt(?:ed|ing|ation)?|sediment\w*|deposits?|ablagerung\w*|envase)\b")
_DENIED = re.compile(
    r"\b(?:no|not|keine?|free (?:of|from)|clear of|cleaned of|without) "
    r"(?:\w+ )?(?:silt|sedim|depos|abla)\w*"
    r"|\b(?:silt|sedim|depos|abla)\w*\W+(?:none|free|cleaned|removed|trap|basin|fence)\b"
)
_SOME_SILT = 0.25  # of the rise, where a remark gives no figure


def shape_named(text: str) -> str | None:
    """A shape, or "ellipse", "filled" or "other"; None if the text names none.

    >>> shape_named("Concrete Box Culvert"), shape_named("RECT_OPEN"), shape_named("Research Rd")
    ('box', 'other', None)
    """
    words = " ".join(re.findall(r"[a-z]+", unaccented(text[:200].lower())))
    return next(
        (name for name, said in _SHAPES.items() if re.search(rf"\b(?:{said})\b", words)), None
    )


def silt_share(text: str) -> float:
    """The share of a pipe's rise that a remark says is silted up.

    >>> silt_share("40 % silted"), silt_share("Heavy sediment"), silt_share("no silt")
    (0.4, 0.25, 0.0)
    """
    words = _DENIED.sub("", unaccented(text[:200].lower()))
    if not _SILTED.search(words):
        return 0.0
    figure = re.search(r"(?<![\d.,])(\d\d?)(?:[.,]\d+)? ?%", words)
    return int(figure[1]) / 100 if figure else 0.5 if "half" in words else _SOME_SILT


def stands_for_round(text: str) -> bool:
    """Whether a cell in a column of shapes leaves the pipe circular, though it names none."""
    return bool(_NO_SHAPE.fullmatch(normalised(text[:200])))
