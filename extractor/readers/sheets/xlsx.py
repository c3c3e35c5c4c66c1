"""The survey of an XLSX workbook."""

from functools import lru_cache, reduce

from extractor.readers.package import Element, Package, attribute, local_name
from extractor.readers.refusals import damaged
from extractor.readers.runs import LOWERED, PLAIN, RAISED, join_runs
from extractor.readers.sheets.sheet import UNREADABLE, Budget, Position
from extractor.readers.sheets.survey import Survey, fixed_decimals

_LEVELS: dict[str | None, str] = {"superscript": RAISED, "subscript": LOWERED}


def survey_xlsx(data: bytes) -> list[Survey]:
    """One survey for each sheet, in the workbook's order."""
    package = Package(data)
    main = package.main_part() or ""
    relations = package.relations(main)
    try:
        surveyor = _Surveyor(package)
        sheets = package.tree(main).iterfind("{*}sheets/{*}sheet")
        return [surveyor.survey(relations[attribute(sheet, "id") or ""].part) for sheet in sheets]
    except (LookupError, ValueError):
        raise damaged("a reference in the workbook leads nowhere") from None


class _Surveyor:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._budget = Budget()
        self._decimals = _decimals_by_style(package)
        self._lengths: list[int] = []
        self._marked: dict[int, str] = {}
        if "xl/sharedStrings.xml" in package:
            for index, string in enumerate(package.elements("xl/sharedStrings.xml", "si")):
                self._lengths.append(sum(map(len, string.itertext())))
                if marked := _marked_text(string):
                    self._marked[index] = marked
                if index % 4096 == 0:
                    Budget(cells=index).enforce()

    def survey(self, part: str) -> Survey:
        survey = Survey()
        area = self._budget.area
        row, height, width = -1, 0, 0
        for element in self._package.elements(part, "row"):
            row, column = int(element.get("r") or row + 2) - 1, -1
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

    def _inspect(self, cell: Element, position: Position, survey: Survey) -> None:
        self._budget.cells += 1
        kind, last = cell.get("t", "n"), cell[-1]
        saved = last.text if local_name(last) == "v" else cell.findtext("{*}v")
        if kind == "s" and saved:
            self._budget.characters += self._lengths[int(saved)]
            if marked := self._marked.get(int(saved)):
                survey.texts[position] = marked
        elif kind == "inlineStr":
            if marked := _marked_text(last):
                survey.texts[position] = marked
        elif kind == "e" or (not saved and kind != "str" and local_name(cell[0]) == "f"):
            survey.texts[position] = UNREADABLE
        elif decimals := self._decimals.get(cell.get("s", "0")):
            survey.decimals[position] = decimals


def _marked_text(string: Element) -> str | None:
    """The text of a string that has raised or lowered parts."""
    runs = [
        (_LEVELS.get(attribute(run.find("{*}rPr/{*}vertAlign"), "val"), PLAIN), run.findtext("{*}t") or "")
        for run in string.iterchildren("{*}r")
    ]
    return join_runs(runs) if any(level for level, _ in runs) else None


def _decimals_by_style(package: Package) -> dict[str, int | None]:
    if "xl/styles.xml" not in package:
        return {}
    styles = package.tree("xl/styles.xml")
    custom = {int(f.get("numFmtId", "0")): f.get("formatCode", "") for f in styles.iterfind("{*}numFmts/{*}numFmt")}
    formats = (int(style.get("numFmtId", "0")) for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index): fixed_decimals(format_id, custom) for index, format_id in enumerate(formats)}


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    if not (letters.isascii() and letters.isalpha() and len(letters) <= 3):
        raise ValueError(letters)
    return reduce(lambda number, letter: number * 26 + ord(letter) - ord("A") + 1, letters.upper(), 0) - 1
