"""Read a finished SVG as a person with a ruler would: from its printed ticks and numbers."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest

SVG = "{http://www.w3.org/2000/svg}"


class Drawing:
    def __init__(self, path):
        root = ElementTree.parse(path).getroot()
        self.groups = {group.get("id"): group for group in root.iter(f"{SVG}g") if group.get("id")}

    def points(self, name):
        path = self.groups[name].find(f"{SVG}path").get("d")
        return np.array(re.findall(r"(-?[\d.]+) (-?[\d.]+)", path), dtype=float)

    def text(self, name):
        return self.groups[name].find(f"{SVG}text").text

    def scale(self, name):
        """The page axis of a scale, and the function from a place on it to its reading."""
        numbers = [
            group.find(f"{SVG}text")
            for key, group in self.groups.items()
            if re.fullmatch(rf"tick-{name}-[\d.]+", key)
        ]
        at = np.array([(float(text.get("x")), float(text.get("y"))) for text in numbers])
        axis = int(np.ptp(at[:, 1]) > np.ptp(at[:, 0]))
        ticks = self.points(f"ticks-{name}").reshape(-1, 2, 2)
        lengths = np.abs(ticks[:, 1, 1 - axis] - ticks[:, 0, 1 - axis])
        marks = ticks[lengths > 0.9 * lengths.max(), 0, axis]
        places = [marks[np.abs(marks - place).argmin()] for place in at[:, axis]]
        logs = np.log([float(text.text) for text in numbers])
        line = np.polyfit(places, logs, 1)
        assert np.polyval(line, places) == pytest.approx(logs, abs=1e-5)
        return lambda points: np.exp(np.polyval(line, points[:, axis]))

    def line(self, name, between=False):
        """Slope as a ratio and flow as printed, at each vertex and perhaps midway between them."""
        points = self.points(name)
        if between:
            points = np.concatenate([points, (points[1:] + points[:-1]) / 2])
        return self.scale("slope")(points) / 100, self.scale("flow")(points)

    def along(self, name, shares):
        """Points on a line, at shares of its way across."""
        x, y = self.points(name).T
        across = x[0] + np.array(shares) * (x[-1] - x[0])
        return np.column_stack([across, np.interp(across, x, y)])
