"""The survey of an XLS workbook. Record numbers and layouts are those of [MS-XLS]."""

import struct
from collections.abc import Iterator

from extractor.readers.compound import read_compound
from extractor.readers.refusals import damaged, password_protected
from extractor.readers.runs import LOWERED, PLAIN, RAISED, join_runs
from extractor.readers.sheets.sheet import UNREADABLE, Budget
from extractor.readers.sheets.survey import Survey, fixed_decimals

_FORMULA, _EOF, _PASSWORD, _FONT, _CONTINUE, _SHEET = 0x06, 0x0A, 0x2F, 0x31, 0x3C, 0x85
_NUMBERS, _STYLE, _STRINGS, _SHARED_STRING, _DIMENSIONS = 0xBD, 0xE0, 0xFC, 0xFD, 0x200
_NUMBER, _LABEL, _BOOLEAN_OR_ERROR, _SHORT_NUMBER, _FORMAT = 0x203, 0x204, 0x205, 0x27E, 0x41E
_CELLS = {_FORMULA, _NUMBERS, _SHARED_STRING, _NUMBER, _LABEL, _BOOLEAN_OR_ERROR, _SHORT_NUMBER}
_LEVELS = {1: RAISED, 2: LOWERED}
_MOST_ROWS, _MOST_COLUMNS = 1 << 16, 1 << 8


def survey_xls(data: bytes) -> list[Survey]:
    """One survey for each sheet, in the workbook's order."""
    name, stream = read_compound(data, ("Workbook", "Book"))
    try:
        surveyor = _Surveyor(stream, has_unicode=name == "Workbook")
        return [surveyor.survey(start) for start in surveyor.sheet_starts]
    except (struct.error, IndexError):
        raise damaged("a record of the workbook is incomplete") from None


class _Surveyor:
    def __init__(self, stream: bytes, has_unicode: bool) -> None:
        self._stream = stream
        self._budget = Budget()
        found: dict[int, list[bytes]] = {kind: [] for kind in (_SHEET, _FONT, _FORMAT, _STYLE, _STRINGS)}
        previous = 0
        for kind, body in self._records(0):
            if kind == _PASSWORD:
                raise password_protected()
            previous = previous if kind == _CONTINUE else kind
            found.get(previous, []).append(body)
        self.sheet_starts = [int.from_bytes(body[:4], "little") for body in found[_SHEET]]
        if len(set(self.sheet_starts)) < len(self.sheet_starts):
            raise damaged("two sheets share their cells")
        custom = dict(map(_number_format, found[_FORMAT])) if has_unicode else {}
        self._decimals = {
            index: fixed_decimals(int.from_bytes(body[2:4], "little"), custom)
            for index, body in enumerate(found[_STYLE])
        }
        # There is no font number 4.
        levels = {index + (index > 3): _LEVELS.get(body[8], PLAIN) for index, body in enumerate(found[_FONT])}
        self._strings = list(_SharedStrings(found[_STRINGS]).read(levels))

    def survey(self, start: int) -> Survey:
        survey = Survey()
        height = width = 0
        for kind, body in self._records(start):
            if kind in _CELLS:
                row, first = struct.unpack_from("<HH", body)
                count = (len(body) - 6) // 6 if kind == _NUMBERS else 1
                height, width = max(height, row + 1), max(width, first + count)
                self._budget.cells += count
                if text := self._text(kind, body):
                    survey.texts[row, first] = text
                for index in range(count):
                    if decimals := self._decimals.get(body[4 + 6 * index] | body[5 + 6 * index] << 8):
                        survey.decimals[row, first + index] = decimals
                if self._budget.cells % 4096 < count:
                    self._budget.enforce()
            elif kind == _DIMENSIONS and len(body) == 14:
                top, bottom, left, right = struct.unpack_from("<IIHH", body)
                if not (top <= bottom <= _MOST_ROWS and left <= right <= _MOST_COLUMNS + 1):
                    raise damaged("a sheet has an impossible size")
        self._budget.area += height * width
        self._budget.enforce()
        return survey

    def _text(self, kind: int, body: bytes) -> str | None:
        if kind == _SHARED_STRING:
            text, is_marked = self._strings[int.from_bytes(body[6:10], "little")]
            self._budget.characters += len(text)
            return text if is_marked else None
        failed_formula = kind == _FORMULA and body[6] == 2 and body[12:14] == b"\xff\xff"
        return UNREADABLE if failed_formula or (kind == _BOOLEAN_OR_ERROR and body[7]) else None

    def _records(self, offset: int) -> Iterator[tuple[int, bytes]]:
        while True:
            kind, size = struct.unpack_from("<HH", self._stream, offset)
            if kind == _EOF:
                return
            offset += 4 + size
            yield kind, self._stream[offset - size : offset]


def _number_format(body: bytes) -> tuple[int, str]:
    return int.from_bytes(body[:2], "little"), body[5:].decode("utf-16-le" if body[4] & 1 else "latin-1", "replace")


class _SharedStrings:
    """The table runs on through several records, and a string that is split may change its width at the seam."""

    def __init__(self, records: list[bytes]) -> None:
        self._records = records
        self._index = 0
        self._offset = 8

    def read(self, levels: dict[int, str]) -> Iterator[tuple[str, bool]]:
        """Each string, and whether it has raised or lowered parts."""
        for _ in range(int.from_bytes(self._records[0][4:8], "little") if self._records else 0):
            if self._index + 1 == len(self._records) and self._offset == len(self._records[-1]):
                return  # Some writers overstate the count.
            length, flags = struct.unpack("<HB", self._take(3))
            run_count = int.from_bytes(self._take(2 if flags & 8 else 0), "little")
            phonetic_size = int.from_bytes(self._take(4 if flags & 4 else 0), "little")
            text = self._characters(length, flags)
            fonts = sorted(struct.iter_unpack("<HH", self._take(4 * run_count)))
            self._take(phonetic_size)
            starts = [(0, PLAIN), *((start, levels.get(font, PLAIN)) for start, font in fonts)]
            ends = [*(start for start, _ in fonts), length]
            runs = [(level, text[start:end]) for (start, level), end in zip(starts, ends, strict=True)]
            yield (join_runs(runs), True) if any(level for level, _ in runs) else (text, False)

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
