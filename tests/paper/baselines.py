"""How a drawn chart is compared with its picture in baseline_images/."""

from pathlib import Path

import pytest

BASELINES = Path(__file__).parents[2] / "baseline_images"
DPI = 100
# RMS, in grey levels. Another processor's rounding has scored up to 0.025; a point changed to a
# comma, the smallest real change, scores about 0.15.
TOLERANCE = 0.06


def baseline(name):
    return pytest.mark.mpl_image_compare(
        baseline_dir=str(BASELINES),
        filename=f"{name}.png",
        tolerance=TOLERANCE,
        style="default",
        savefig_kwargs={"dpi": DPI, "pil_kwargs": {"compress_level": 1}},
    )
