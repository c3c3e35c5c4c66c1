"""The survey of an XLS workbook. Record numbers and layouts are those of [MS-XLS]."""

import struct
from collections.abc import Iterator

from extractor.readers.compound import read_compound
from extractor.readers.refusals import damaged
from extractor.readers.runs import LOWERED, PLAIN, RAISED
from extractor.readers.sheets.display import NARROWEST_POINTS, PLAIN_STYLE, CellStyle, Font, RichText, Survey
from extractor.readers.sheets.number_format import BUILT_IN, number_format
from extractor.readers.sheets.palette import FIRST_CUSTOM, default_palette
from extractor.readers.sheets.sheet import ERROR_VALUE, Budget
from extractor.readers.unseen import WHITE, Colour

_FORMULA, _EOF, _PASSWORD, _FONT, _CONTINUE, _SHEET = 0x06, 0x0A, 0x2F, 0x31, 0x3C, 0x85
_NUMBERS, _STYLE, _STRINGS, _SHARED_STRING, _DIMENSIONS = 0xBD, 0xE0, 0xFC, 0xFD, 0x200
_NUMBER, _LABEL, _BOOLEAN_OR_ERROR, _SHORT_NUMBER, _FORMAT = 0x203, 0x204, 0x205, 0x27E, 0x41E
_COLUMNS, _PALETTE, _ROW, _START = 0x7D, 0x92, 0x208, 0x809
_CELLS = {_FORMULA, _NUMBERS, _SHARED_STRING, _NUMBER, _LABEL, _BOOLEAN_OR_ERROR, _SHORT_NUMBER}
_LEVELS = {1: RAISED, 2: LOWERED}
_MOST_ROWS, _MOST_COLUMNS = 1 << 16, 1 << 8
_TWIPS_A_POINT = 20
_WIDTH_UNITS_A_POINT = 256 / 5.25
_HEADER = struct.Struct("<HH")


class Encrypted(Exception):
    """The workbook's records cannot be read before it is decrypted."""


def survey_xls(data: bytes) -> list[Survey]:
    """One survey for each sheet, in the workbook's order."""
    name, stream = read_compound(data, ("Workbook", "Book"))
    try:
        surveyor = _XlsSurveyor(stream, has_unicode=name == "Workbook")
        return [surveyor.survey(start) for start in surveyor.sheet_starts]
    except (struct.error, IndexError):
        raise damaged("a record of the workbook is incomplete") from None


class _XlsSurveyor:
    def __init__(self, stream: bytes, has_unicode: bool) -> None:
        self._stream = stream
        self._budget = Budget()
        found: dict[int, list[bytes]] = {kind: [] for kind in (_SHEET, _FONT, _FORMAT, _STYLE, _STRINGS, _PALETTE)}
        previous = 0
        for kind, body in self._records(0):
            if kind == _PASSWORD:
                raise Encrypted
            previous = previous if kind == _CONTINUE else kind
            found.get(previous, []).append(body)
        self.sheet_starts = [int.from_bytes(body[:4], "little") for body in found[_SHEET]]
        if len(set(self.sheet_starts)) < len(self.sheet_starts):
            raise damaged("two sheets share their cells")
        palette = default_palette()
        for body in found[_PALETTE]:
            palette |= enumerate(struct.iter_unpack("3Bx", body[2:]), FIRST_CUSTOM)
        # There is no font number 4.
        fonts = {index + (index > 3): _font(body, palette) for index, body in enumerate(found[_FONT])}
        codes = BUILT_IN | dict(_number_format(body, has_unicode) for body in found[_FORMAT])
        self._styles = dict(enumerate(_style(body, codes, fonts, palette) for body in found[_STYLE]))
        self._strings = list(_SharedStrings(found[_STRINGS]).read(fonts))

    def survey(self, start: int) -> Survey:
        survey = Survey()
        for kind, body in self._records(start):
            if kind in _CELLS:
                self._read_cells(kind, body, survey)
            elif kind == _ROW:
                row, twips, flags = struct.unpack_from("<H4xH4xB", body)
                is_hidden, has_own_height = flags & 0x20, flags & 0x40
                if is_hidden or (has_own_height and twips < NARROWEST_POINTS * _TWIPS_A_POINT):
                    survey.hidden_rows.add(row)
            elif kind == _COLUMNS:
                first, last, width, flags = struct.unpack_from("<HHH2xB", body)
                if flags & 1 or width < NARROWEST_POINTS * _WIDTH_UNITS_A_POINT:
                    survey.hidden_columns.update(range(first, min(last + 1, _MOST_COLUMNS)))
            elif kind == _DIMENSIONS and len(body) == 14:
                top, bottom, left, right = struct.unpack_from("<IIHH", body)
                if not (top <= bottom <= _MOST_ROWS and left <= right <= _MOST_COLUMNS + 1):
                    raise damaged("a sheet has an impossible size")
        width = max((max(row, default=0) for row in survey.styles.values()), default=0) + 1
        self._budget.area += (max(survey.styles, default=0) + 1) * width
        self._budget.enforce()
        return survey

    def _read_cells(self, kind: int, body: bytes, survey: Survey) -> None:
        row, first, style = struct.unpack_from("<HHH", body)
        styles, count = survey.styles[row], 1
        styles[first] = self._styles.get(style, PLAIN_STYLE)
        if kind == _NUMBERS:
            count = (len(body) - 6) // 6
            for column, (style,) in enumerate(struct.iter_unpack("<H4x", body[4 : 4 + 6 * count]), first):
                styles[column] = self._styles.get(style, PLAIN_STYLE)
        elif kind == _SHARED_STRING:
            length, rich = self._strings[int.from_bytes(body[6:10], "little")]
            self._budget.characters += length
            if rich:
                survey.values[row, first] = rich
        elif (kind == _FORMULA and body[6] == 2 and body[12:14] == b"\xff\xff") or (
            kind == _BOOLEAN_OR_ERROR and body[7]
        ):
            survey.values[row, first] = ERROR_VALUE
        self._budget.cells += count
        if self._budget.cells % 4096 < count:
            self._budget.enforce()

    def _records(self, offset: int) -> Iterator[tuple[int, bytes]]:
        """Those of one sheet, without the records of a chart on it, whose cached values look like cells."""
        stream, depth = self._stream, 0
        while True:
            kind, size = _HEADER.unpack_from(stream, offset)
            offset += 4 + size
            if kind == _START:
                depth += 1
            elif kind == _EOF:
                depth -= 1
                if depth < 1:
                    return
            elif depth < 2:
                yield kind, stream[offset - size : offset]


def _font(body: bytes, palette: dict[int, Colour | None]) -> Font:
    twips, flags, colour, script = struct.unpack_from("<HHH2xB", body)
    return Font(_LEVELS.get(script, PLAIN), palette.get(colour), twips / _TWIPS_A_POINT or None, bool(flags & 8))


def _style(body: bytes, codes: dict[int, str], fonts: dict[int, Font], palette: dict[int, Colour | None]) -> CellStyle:
    font, code = struct.unpack_from("<HH", body)
    if len(body) >= 20:
        pattern, colour = body[17] >> 2, body[18] & 0x7F
    else:  # Excel 95.
        pattern, colour = body[10] & 0x3F, body[8] & 0x7F
    background = {0: WHITE, 1: palette.get(colour)}.get(pattern)
    return CellStyle(number_format(codes.get(code, "")), fonts.get(font, Font()), background)


def _number_format(body: bytes, has_unicode: bool) -> tuple[int, str]:
    text, encoding = (body[5:], "utf-16-le" if body[4] & 1 else "latin-1") if has_unicode else (body[3:], "cp1251")
    return int.from_bytes(body[:2], "little"), text.decode(encoding, "replace")


class _SharedStrings:
    """The table runs on through several records, and a string that is split may change its width at the seam."""

    def __init__(self, records: list[bytes]) -> None:
        self._records = records
        self._index = 0
        self._offset = 8

    def read(self, fonts: dict[int, Font]) -> Iterator[tuple[int, RichText | None]]:
        """Each string's length, and its parts if it has several fonts."""
        for _ in range(int.from_bytes(self._records[0][4:8], "little") if self._records else 0):
            if self._index + 1 == len(self._records) and self._offset == len(self._records[-1]):
                return  # Some writers overstate the count.
            length, flags = struct.unpack("<HB", self._take(3))
            run_count = int.from_bytes(self._take(2 if flags & 8 else 0), "little")
            phonetic_size = int.from_bytes(self._take(4 if flags & 4 else 0), "little")
            text = self._characters(length, flags)
            changes = sorted(struct.iter_unpack("<HH", self._take(4 * run_count)))
            self._take(phonetic_size)
            starts = [(0, None), *((start, fonts.get(font)) for start, font in changes)]
            ends = [*(start for start, _ in changes), length]
            parts = tuple((font, text[start:end]) for (start, font), end in zip(starts, ends, strict=True))
            yield length, RichText(parts) if changes else None

    def _characters(self, length: int, flags: int) -> str:
        parts = []
        while True:
            width = 1 + (flags & 1)
            count = min(length, (len(self._records[self._index]) - self._offset) // width)
            parts.append(self._take(count * width).decode("utf-16-le" if width == 2 else "latin-1", "replace"))
            length -= count
            if not length:
                return "".join(parts)
            self._index, self._offset = self._index + 1, 0
            flags = self._take(1)[0]

    def _take(self, size: int) -> bytes:
        taken = bytearray()
        while len(taken) < size:
            if self._offset == len(self._records[self._index]):
                self._index, self._offset = self._index + 1, 0
            part = self._records[self._index][self._offset : self._offset + size - len(taken)]
            self._offset += len(part)
            taken += part
        return bytes(taken)
