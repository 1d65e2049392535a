"""Reads an xlsx workbook with the streaming XML parser expat, so that no file can fill the memory.

Spreadsheet libraries load a workbook's styles, and each row, whole: a small crafted file makes them
take gigabytes. Here only values are kept, and every XML element is counted.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from itertools import islice
from xml.parsers import expat

from swipt_core.errors import InputError
from swipt_core.files.tables.grid import (
    MAX_CELL_CHARACTERS,
    MAX_COLUMNS,
    MAX_SHEETS,
    MAX_UNPACKED_BYTES,
    CellGrid,
    GridBuilder,
    Row,
    too_large,
)
from swipt_core.formats import refusing_damage
from swipt_core.text import plain_text

MAX_PARTS = 5000
MAX_XML_ELEMENTS = 2_000_000

_CHUNK_BYTES = 2**16
_MAX_TAG_BYTES = 2**20
_MAX_XML_DEPTH = 64
_BUILT_IN_PERCENT_FORMATS = {"9", "10"}
_LITERAL_IN_FORMAT = re.compile(r'"[^"]*"|[\\_*].')
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, OSError),
    *(LookupError, ValueError, RuntimeError, OverflowError),
)

# An XML element once it has ended: its parent's tag, its tag, its attributes and its text.
XmlElement = tuple[str, str, dict[str, str], str]


def read_workbook(content: bytes, sheet: str | None) -> list[CellGrid]:
    """Every visible worksheet; or only the one asked for, with the others left empty."""
    message = "The file is a ZIP archive, but not a readable xlsx workbook. Save it as xlsx or CSV."
    with refusing_damage(_DAMAGE, message):
        return _Workbook(content).grids(sheet)


class _Workbook:
    def __init__(self, content: bytes) -> None:
        if content.count(b"PK\x01\x02") > MAX_PARTS:
            raise InputError(f"A workbook may have at most {MAX_PARTS} parts. Save it as CSV.")
        self._archive = zipfile.ZipFile(io.BytesIO(content))
        self._unpacked_bytes = 0
        self._elements = 0
        self._paths: dict[str, str] = {}
        for link in self._attributes("xl/_rels/workbook.xml.rels", "Relationship", MAX_PARTS):
            path = posixpath.normpath(posixpath.join("/xl", link["Target"])).lstrip("/")
            self._paths[link["Id"]] = self._paths[posixpath.basename(link["Type"])] = path
        self._strings = list(self._shared_strings()) if "sharedStrings" in self._paths else []
        self._percent_styles = self._find_percent_styles() if "styles" in self._paths else set()

    def grids(self, wanted: str | None) -> list[CellGrid]:
        sheets = self._attributes("xl/workbook.xml", "sheet", MAX_SHEETS + 1)
        if len(sheets) > MAX_SHEETS:
            raise InputError(f"A workbook may have at most {MAX_SHEETS} sheets. Send only one.")
        builder, grids = GridBuilder(), []
        for sheet in sheets:
            path = next((self._paths[v] for key, v in sheet.items() if key.endswith(":id")), "")
            visible = sheet.get("state", "visible") == "visible"
            needed = sheet["name"].casefold() == wanted.casefold() if wanted else visible
            grids.append(builder.build(sheet["name"], self._rows(path) if needed else ()))
        return grids

    def _attributes(self, path: str, wanted_tag: str, limit: int) -> list[dict[str, str]]:
        elements = self._xml_elements(path)
        found = (attributes for _, tag, attributes, _ in elements if tag == wanted_tag)
        return list(islice(found, limit))

    def _shared_strings(self) -> Iterator[str]:
        string = ""
        for parent, tag, _, text in self._xml_elements(self._paths["sharedStrings"]):
            if tag == "t" and parent != "rPh":  # rPh is a guide to pronunciation.
                string = _append_clipped(string, text)
            elif tag == "si":
                yield string
                string = ""

    def _find_percent_styles(self) -> set[str]:
        percent_formats, formats = set(_BUILT_IN_PERCENT_FORMATS), []
        for parent, tag, attributes, _ in self._xml_elements(self._paths["styles"]):
            if tag == "xf" and parent == "cellXfs":
                formats.append(attributes.get("numFmtId"))
            elif parent == "numFmts" and "%" in _LITERAL_IN_FORMAT.sub(
                "", attributes["formatCode"]
            ):
                percent_formats.add(attributes["numFmtId"])
        return {str(style) for style, code in enumerate(formats) if code in percent_formats}

    def _rows(self, path: str) -> Iterator[Row]:
        cells: list[str] = []
        number, column, value, has_formula = 0, 0, "", False
        for parent, tag, attributes, text in self._xml_elements(path):
            if tag in ("v", "t") and parent != "rPh":
                value = _append_clipped(value, text)
            elif tag == "f":
                has_formula = True
            elif tag == "c":
                column = _column_number(attributes.get("r", "")) or column + 1
                if cell_text := self._cell_text(value, attributes, has_formula):
                    if column > MAX_COLUMNS:
                        raise too_large()
                    cells += [""] * (column - len(cells))
                    cells[column - 1] = cell_text
                value, has_formula = "", False
            elif tag == "row":
                number = int(attributes.get("r", number + 1))
                yield number, cells
                cells, column = [], 0

    def _cell_text(self, value: str, cell: dict[str, str], has_formula: bool) -> str:
        kind = cell.get("t", "n")
        if not value:
            return "a formula without a saved result" if has_formula and kind != "str" else ""
        if kind == "n":
            is_percent = cell.get("s") in self._percent_styles
            return f"{100 * float(value):.15g}%" if is_percent else value
        if kind == "b":
            return "FALSE" if value == "0" else "TRUE"
        return plain_text(self._strings[int(value)] if kind == "s" else value)

    def _xml_elements(self, path: str) -> Iterator[XmlElement]:
        method = self._archive.getinfo(path).compress_type
        if method not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile  # Other methods unpack without a bound.
        collector, fed_bytes = _XmlCollector(), 0
        with self._archive.open(path) as member:
            while chunk := member.read(_CHUNK_BYTES):
                collector.parser.Parse(chunk)
                fed_bytes += len(chunk)
                if fed_bytes - collector.parser.CurrentByteIndex > _MAX_TAG_BYTES:
                    raise zipfile.BadZipFile
                self._count(len(chunk), len(collector.ended))
                yield from collector.ended
                collector.ended.clear()
        collector.parser.Parse(b"", True)
        yield from collector.ended

    def _count(self, unpacked_bytes: int, elements: int) -> None:
        self._unpacked_bytes += unpacked_bytes
        self._elements += elements
        if self._unpacked_bytes > MAX_UNPACKED_BYTES or self._elements > MAX_XML_ELEMENTS:
            raise InputError(
                f"A workbook may unpack to at most {MAX_UNPACKED_BYTES // 10**6} MB and "
                f"{MAX_XML_ELEMENTS:,} XML elements, about two for each cell. Choose one sheet "
                "with sheet=NAME, or save it as CSV."
            )


class _XmlCollector:
    def __init__(self) -> None:
        self.ended: list[XmlElement] = []
        self._open: list[tuple[str, dict[str, str]]] = [("", {})]
        self._text = ""
        self.parser = expat.ParserCreate(intern=None)
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._add_text
        self.parser.StartDoctypeDeclHandler = self._refuse
        self.parser.buffer_text = True

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self._open) > _MAX_XML_DEPTH:
            self._refuse()
        self._open.append((tag.rpartition(":")[2], attributes))
        self._text = ""

    def _add_text(self, text: str) -> None:
        self._text = _append_clipped(self._text, text)

    def _end(self, _: str) -> None:
        tag, attributes = self._open.pop()
        self.ended.append((self._open[-1][0], tag, attributes, self._text))

    def _refuse(self, *_: object) -> None:
        raise expat.ExpatError


def _append_clipped(start: str, more: str) -> str:
    return (start + more)[: MAX_CELL_CHARACTERS + 1]


def _column_number(reference: str) -> int:
    number = 0
    for letter in reference.rstrip("0123456789")[:4]:
        number = 26 * number + int(letter, 36) - 9
    return max(number, 0)
