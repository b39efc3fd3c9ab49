"""Geometry of the water in a circular pipe. `depth_ratio` is y/D."""

import numpy as np

from curves.array_types import Array, Numbers


def wetted_angle(depth_ratio: Numbers) -> Array:
    """θ, the angle at the pipe's centre that the wetted perimeter spans."""
    # Equal to 2·acos(1 − 2y/D), which loses its digits in a trickle.
    return np.asarray(4 * np.arcsin(np.sqrt(depth_ratio)))


def segment(angle: Array) -> Array:
    """θ − sin θ, by its series where the subtraction would cancel."""
    square = angle * angle
    series = angle * square * (1 / 6 - square * (1 / 120 - square / 5040))
    return np.where(angle < 0.03, series, angle - np.sin(angle))


def area_and_radius(diameter: Numbers, depth_ratio: Numbers = 1.0) -> tuple[Array, Array]:
    """Flow area A = D²(θ − sin θ)/8, and hydraulic radius R = A/P with P = Dθ/2."""
    angle = wetted_angle(depth_ratio)
    wetted = segment(angle)
    return np.square(diameter) * (wetted / 8), np.multiply(diameter, wetted / (4 * angle))


def top_width(diameter: Numbers, depth_ratio: Numbers) -> Array:
    return np.asarray(2 * diameter * np.sqrt(depth_ratio * (1 - depth_ratio)))
