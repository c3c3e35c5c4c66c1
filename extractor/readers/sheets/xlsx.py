"""The survey of an XLSX workbook."""

from functools import lru_cache, reduce

from extractor.patterns import regex
from extractor.readers.package import Element, Package, attribute, local_name
from extractor.readers.refusals import damaged
from extractor.readers.sheets.display import NARROWEST_POINTS, PLAIN_STYLE, RichText, Survey
from extractor.readers.sheets.sheet import ERROR_VALUE, Budget, CellPosition
from extractor.readers.sheets.xlsx_styles import XlsxStyles

_ESCAPE = regex("_x(00[0-9A-Fa-f]{2})_")
_MOST_COLUMNS = 1 << 14
_POINTS_A_CHARACTER = 5.25


def survey_xlsx(data: bytes) -> list[Survey]:
    """One survey for each sheet, in the workbook's order."""
    package = Package(data)
    main = package.main_part() or ""
    relations = package.relations(main)
    try:
        surveyor = _XlsxSurveyor(package)
        sheets = package.tree(main).iterfind("{*}sheets/{*}sheet")
        return [surveyor.survey(relations[attribute(sheet, "id") or ""].part) for sheet in sheets]
    except (LookupError, ValueError):
        raise damaged("a reference in the workbook leads nowhere") from None


class _XlsxSurveyor:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._budget = Budget()
        self._styles = XlsxStyles(package)
        self._lengths: list[int] = []
        self._rich: dict[int, RichText] = {}
        if "xl/sharedStrings.xml" in package:
            for index, string in enumerate(package.elements("xl/sharedStrings.xml", "si")):
                self._lengths.append(sum(map(len, string.itertext())))
                if rich := self._rich_text(string):
                    self._rich[index] = rich
                if index % 4096 == 0:
                    Budget(cells=index).enforce()

    def survey(self, part: str) -> Survey:
        survey = Survey()
        area = self._budget.area
        row, height, width = -1, 0, 0
        for element in self._package.elements(part, "row", "col"):
            if local_name(element) == "col":
                self._note_columns(element, survey)
                continue
            row = int(element.get("r") or row + 2) - 1
            if element.get("hidden") in ("1", "true") or float(element.get("ht", "inf")) < NARROWEST_POINTS:
                survey.hidden_rows.add(row)
            column = -1
            for cell in element:
                if reference := cell.get("r"):
                    letters = reference.rstrip("0123456789")
                    row, column = int(reference[len(letters) :]) - 1, _column(letters)
                else:
                    column += 1
                if len(cell):
                    height, width = max(height, row + 1), max(width, column + 1)
                    self._inspect(cell, (row, column), survey)
            self._budget.area = area + height * width
            self._budget.enforce()
        return survey

    def _note_columns(self, columns: Element, survey: Survey) -> None:
        points = float(columns.get("width", "inf")) * _POINTS_A_CHARACTER
        if columns.get("hidden") in ("1", "true") or points < NARROWEST_POINTS:
            first, last = (min(max(int(columns.get(end, "1")), 1), _MOST_COLUMNS) for end in ("min", "max"))
            survey.hidden_columns.update(range(first - 1, last))
            self._budget.cells += max(last - first, 0) // 64
            self._budget.enforce()

    def _inspect(self, cell: Element, position: CellPosition, survey: Survey) -> None:
        self._budget.cells += 1
        survey.styles[position[0]][position[1]] = self._styles.by_index.get(cell.get("s", "0"), PLAIN_STYLE)
        kind, last = cell.get("t", "n"), cell[-1]
        saved = last.text if str(last.tag).endswith("}v") else cell.findtext("{*}v")
        if kind == "s" and saved:
            self._budget.characters += self._lengths[int(saved)]
            if rich := self._rich.get(int(saved)):
                survey.values[position] = rich
        elif kind == "inlineStr":
            if rich := self._rich_text(last):
                survey.values[position] = rich
        elif kind == "e" or (not saved and kind != "str" and local_name(cell[0]) == "f"):
            survey.values[position] = ERROR_VALUE

    def _rich_text(self, string: Element) -> RichText | None:
        runs = [(run.find("{*}rPr"), run.findtext("{*}t") or "") for run in string.iterchildren("{*}r")]
        if all(font is None for font, _ in runs):
            return None
        # A control character is stored as its code: «_x000D_».
        texts = (_ESCAPE.sub(lambda found: chr(int(found[1], 16)), text) for _, text in runs)
        fonts = (None if font is None else self._styles.font(font) for font, _ in runs)
        return RichText(tuple(zip(fonts, texts, strict=True)))


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    if not (letters.isascii() and letters.isalpha() and len(letters) <= 3):
        raise ValueError(letters)
    return reduce(lambda number, letter: number * 26 + ord(letter) - ord("A") + 1, letters.upper(), 0) - 1
