"""The baseline: a discharge chart as an engineer would script it. Usage: plain_chart.py FILE"""

import sys

import matplotlib.pyplot as plt
import numpy as np


def plain_chart(path):
    n, slopes = 0.012, np.array([0.01, 10])
    feet = np.array([4, 6, 8, 10, 12, 15, 18, 24, 30, 36, 42, 48, 60]) / 12
    areas, speeds = np.pi * feet**2 / 4, 1.486 / n * (feet / 4) ** (2 / 3)
    figure, axes = plt.subplots(figsize=(8.5, 11))
    for size, area, speed in zip(feet, areas, speeds, strict=True):
        flows = area * speed * np.sqrt(slopes / 100)
        axes.loglog(slopes, flows, "k")
        axes.text(slopes[1], flows[1], f"{12 * size:.0f} in")
    for velocity in (0.3, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 30, 40):
        at = 100 * (velocity / speeds) ** 2
        axes.loglog(at, velocity * areas, "b--")
        axes.text(max(at[-1], slopes[0]), velocity * areas[-1], f"{velocity} ft/s")
    axes.grid(which="both")
    axes.set(xlim=slopes, xlabel="Slope (%)", ylabel="Discharge (cfs)", title="Dual wall pipe")
    figure.tight_layout()
    figure.savefig(path)
    plt.close(figure)


if __name__ == "__main__":
    plain_chart(sys.argv[1])
