"""XLSX and XLS through calamine."""

import io

from python_calamine import CalamineError, CalamineSheet, PasswordError, SheetTypeEnum, SheetVisibleEnum, load_workbook

from extractor.readers.formats import Format
from extractor.readers.refusals import damaged, password_protected
from extractor.readers.sheets.sheet import Sheet, cell_text
from extractor.readers.sheets.survey import Survey
from extractor.readers.sheets.xls import survey_xls
from extractor.readers.sheets.xlsx import survey_xlsx


def read_excel(data: bytes, found: Format) -> list[Sheet]:
    surveys = survey_xlsx(data) if found is Format.XLSX else survey_xls(data)
    try:
        with load_workbook(io.BytesIO(data)) as workbook:
            return [
                _sheet(workbook.get_sheet_by_name(about.name), survey, about.visible != SheetVisibleEnum.Visible)
                for about, survey in zip(workbook.sheets_metadata, surveys, strict=True)
                if about.typ == SheetTypeEnum.WorkSheet
            ]
    except PasswordError:
        raise password_protected() from None
    except (CalamineError, ValueError, OverflowError) as error:
        raise damaged(str(error)) from None
    except BaseException as error:
        if type(error).__name__ != "PanicException":  # A panic in Rust has no class that can be imported.
            raise
        raise damaged(str(error)) from None


def _sheet(source: CalamineSheet, survey: Survey, hidden: bool) -> Sheet:
    sheet = Sheet(source.name, hidden=hidden)
    for values in source.to_python(skip_empty_area=False):
        row = len(sheet.rows)
        for column, value in enumerate(values):
            if type(value) in (float, int) and (decimals := survey.decimals.get((row, column))):
                sheet.decimals[row, column] = decimals
        sheet.append(["" if value == "" else cell_text(value) for value in values])
    for position, text in survey.texts.items():
        sheet.put(position, cell_text(text))
    for (top, left), (bottom, right) in source.merged_cell_ranges or ():
        if bottom >= top and right >= left:
            sheet.merges[top, left] = (bottom - top + 1, right - left + 1)
    return sheet
