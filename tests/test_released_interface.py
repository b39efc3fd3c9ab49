"""Programs written against a release keep working.

Never edit samples/interface-*.json, or the lists here, to suit a change. Each release adds its own.
"""

import json

import pytest

import curves
from tests.released_interface import SAMPLES, interface

CHART = {
    "n": 0.011, "sizes": "12,15in", "units": "si", "title": "T", "notes": ["N"],
    "mark": "2cfs@0.5%", "slope_range": "0.1%..5%", "flow_range": "0.1..100cfs",
    "velocities": "2,5fps", "service": "tile", "min_velocity": "1fps", "max_velocity": "9fps",
    "depth": "75%", "drainage_coefficient": "0.5in/day", "page": "a4", "landscape": True,
    "mono": True, "transpose": True, "dual": True,
}  # fmt: skip
PAGE = {key: CHART[key] for key in ("units", "title", "notes", "page", "landscape", "mono")}
KS = {"ks": "0.6mm", "viscosity": "1.3e-6m2/s"}
CALLS = [
    ("chart", "ads-dual-wall", CHART),
    ("chart", None, KS),
    ("chart", None, {"material": "pvc"}),
    ("plot", "diameter-vs-slope", PAGE | {"flow": "2cfs", "n": 0.01, "slope_range": "0.1%..5%"}),
    ("plot", "flow-vs-diameter", {"slope": "1%", "ks": "1mm"}),
    ("plot", "part-full", PAGE),
    ("table", "conveyance", {"product": "concrete", "n": 0.01, "sizes": "12in", "units": "si"}),
    ("table", "capacity", KS | {"slopes": "1,2%", "depth": "75%"}),
    ("table", "min-slope", {"material": "pvc", "velocity": "2fps", "service": "tile"}),
    ("table", "equivalent", {"to_n": 0.02, "rule": "acpa"}),
    ("table", "roughness", {}),
    ("table", "entrance-loss", {}),
]


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("interface-*.json")), ids=lambda p: p.stem)
def test_every_released_command_option_key_and_name_is_still_there(path):
    then, now = json.loads(path.read_text(encoding="utf-8")), interface()
    lost = {key: set(v) - set(now["offered"].get(key, ())) for key, v in then["offered"].items()}
    demanded = {key: set(now["required"][key]) - set(v) for key, v in then["required"].items()}
    assert {key: v for key, v in (*lost.items(), *demanded.items()) if v} == {}


@pytest.mark.filterwarnings("ignore::curves.CurvesWarning")
@pytest.mark.parametrize(("name", "first", "keywords"), CALLS)
def test_released_keywords_are_still_taken(name, first, keywords):
    made = getattr(curves, name)(first, **keywords)
    assert len(made) if name == "table" else made.axes[0].lines


def test_the_error_and_the_warning_keep_their_bases():
    assert issubclass(curves.InputError, ValueError)
    assert issubclass(curves.CurvesWarning, UserWarning)
