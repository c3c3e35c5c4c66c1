"""A PDF is read as a viewer shows it. Each case changes one figure of a small table, or only decorates it."""

import io

import pypdfium2 as pdfium
import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName, PDFStream, PDFString

from extractor.pipeline import read_bytes
from extractor.readers.document import ReadOptions
from extractor.readers.pdf import read_pdf
from extractor.russian.numbers import parse_figure
from tests.readers.paged.sheets import FIRST, HEAD, ROWS, SECOND, XS, Sheet, font, texts

OLD, NEW = "604,72", "498,75"
X, Y = 385, 842 - 148
"""Where the last figure starts, in PDF space."""
AROUND = X - 1, Y - 3, 40, 12


def write(canvas, text=OLD, x=X, y=Y, colour=(0, 0, 0), mode=0, size=10):
    canvas.saveState()
    canvas.setFillColorRGB(*colour)
    canvas.setFont(font(), size)
    canvas.drawString(x, y, text, mode=mode)
    canvas.restoreState()


def paint(canvas, box=AROUND, colour=(1, 1, 1), alpha=1):
    canvas.saveState()
    canvas.setFillColorRGB(*colour, alpha)
    canvas.rect(*box, stroke=0, fill=1)
    canvas.restoreState()


def stroke(canvas, points, colour=(0, 0, 0), width=0.6):
    canvas.saveState()
    canvas.setStrokeColorRGB(*colour)
    canvas.setLineWidth(width)
    (canvas.line if len(points) == 4 else canvas.bezier)(*points)
    canvas.restoreState()


def picture(canvas, colour, box=AROUND):
    canvas.drawImage(ImageReader(Image.new("RGB", (4, 4), colour)), *box)


def clipped(canvas, box, text=OLD, y=Y):
    path = canvas.beginPath()
    path.rect(*box)
    canvas.saveState()
    canvas.clipPath(path, stroke=0)
    write(canvas, text, y=y)
    canvas.restoreState()


def in_clipped_form(canvas):
    canvas.beginForm("figure")
    write(canvas)
    canvas.endForm()
    path = canvas.beginPath()
    path.rect(0, 0, X + 12, 842)
    canvas.saveState()
    canvas.clipPath(path, stroke=0)
    canvas.doForm("figure")
    canvas.restoreState()


def annotate(canvas, kind, box=AROUND, drawing=None, **entries):
    left, bottom, right, top = box[0], box[1], box[0] + box[2], box[1] + box[3]
    entries |= {"Type": PDFName("Annot"), "Subtype": PDFName(kind), "Rect": PDFArray([left, bottom, right, top])}
    if kind in ("Highlight", "Underline", "StrikeOut"):
        entries["QuadPoints"] = PDFArray([left, top, right, top, left, bottom, right, bottom])
    if drawing:
        form = PDFDictionary({"Subtype": PDFName("Form"), "BBox": PDFArray([0, 0, *box[2:]])})
        entries["AP"] = PDFDictionary({"N": canvas._doc.Reference(PDFStream(form, drawing))})
    canvas._addAnnotation(PDFDictionary(entries))


def on_a_layer_that_is_off(canvas):
    layer = canvas._doc.Reference(PDFDictionary({"Type": PDFName("OCG"), "Name": PDFString("old")}))
    settings = PDFDictionary({"OCGs": PDFArray([layer]), "D": PDFDictionary({"OFF": PDFArray([layer])})})
    catalog = canvas._doc.Catalog
    catalog.__NoDefault__, catalog.OCProperties = [*catalog.__NoDefault__, "OCProperties"], settings
    canvas.beginForm("old")
    write(canvas)
    canvas.endForm()
    form = canvas._doc.idToObject["FormXob.old"]
    form.Contents = PDFStream(PDFDictionary({"OC": layer}), form.stream)
    canvas.doForm("old")


def then(*changes):
    """The old figure is written first."""
    return lambda canvas: [write(canvas), *(change(canvas) for change in changes)]


def retype(canvas):
    write(canvas, NEW, X + 1, Y + 0.5)


def read(change, turned=False):
    sheet = Sheet()
    sheet.table([HEAD, FIRST, [*SECOND[:3], ""]])
    change(sheet.canvas)
    data = sheet.data()
    if turned:
        with pdfium.PdfDocument(data) as pdf:
            pdf[0].set_rotation(90)
            pdf[0].set_cropbox(20, 300, 560, 800)
            pdf.save(saved := io.BytesIO())
        data = saved.getvalue()
    return read_pdf(data, ReadOptions())


UNSURE = {
    "white box": then(paint),
    "black box": then(lambda c: paint(c, colour=(0, 0, 0))),
    "picture": then(lambda c: picture(c, "white")),
    "thick white line": then(lambda c: stroke(c, (X, Y + 4, X + 40, Y + 4), (1, 1, 1), 12)),
    "first digit": then(lambda c: paint(c, (X - 1, Y - 2, 7.2, 12))),
    "last digit retyped": then(lambda c: paint(c, (X + 28.7, Y - 2, 8, 12)), lambda c: write(c, "9", X + 28.7)),
    "comma": then(lambda c: paint(c, (X + 19, Y - 3, 3.2, 6))),
    "upper halves": then(lambda c: paint(c, (X, Y + 4, 40, 6))),
    "picture retyped": then(lambda c: picture(c, "white"), retype),
    "typed across": then(retype),
    "typed across, higher": then(lambda c: write(c, NEW, X + 2, Y + 4)),
    "digit typed across": then(lambda c: write(c, "4", X)),
    "dashes": then(lambda c: write(c, "----------")),
    "struck": then(lambda c: stroke(c, (X, Y + 3, X + 36, Y + 3))),
    "struck by a bar": then(lambda c: paint(c, (X, Y + 3, 36, 0.6), (1, 0, 0))),
    "struck beforehand": lambda c: [stroke(c, (X, Y + 3, X + 36, Y + 3)), write(c)],
    "one digit struck": then(lambda c: stroke(c, (X, Y + 3.5, X + 6.3, Y + 3.5))),
    "struck aslant": then(lambda c: stroke(c, (X - 2, Y - 2, X + 38, Y + 9), (1, 0, 0))),
    "scribble": then(lambda c: stroke(c, (X, Y, X + 10, Y + 14, X + 25, Y - 6, X + 36, Y + 7), (0, 0, 1))),
    "clipped": lambda c: clipped(c, (0, 0, 10, 10)),
    "half clipped": lambda c: clipped(c, (0, 0, X + 19, 842)),
    "clipped form": in_clipped_form,
    "invisible": lambda c: write(c, mode=3),
    "white": lambda c: write(c, colour=(1, 1, 1)),
    "transparent": lambda c: [c.setFillAlpha(0), c.setFont(font(), 10), c.drawString(X, Y, OLD)],
    "yellow on yellow": lambda c: [paint(c, colour=(1, 1, 0)), write(c, colour=(1, 1, 0))],
    "black on black": lambda c: [paint(c, colour=(0, 0, 0)), write(c)],
    "black on a black picture": lambda c: [picture(c, "black"), write(c)],
    "white first digit": lambda c: [write(c, "1", X - 4, colour=(1, 1, 1)), write(c, x=X + 2.4)],
    "invisible last digit": then(lambda c: write(c, "1", X + 35, mode=3)),
    "tiny": lambda c: write(c, size=0.5),
    "layer": on_a_layer_that_is_off,
    "typed note": then(lambda c: annotate(c, "FreeText", Contents=PDFString(NEW))),
    "field": then(lambda c: annotate(c, "Widget", FT=PDFName("Tx"), V=PDFString(NEW))),
    "field in an empty cell": lambda c: annotate(c, "Widget", FT=PDFName("Tx"), V=PDFString(NEW)),
    "white square": then(lambda c: annotate(c, "Square", drawing="1 g 0 0 40 12 re f")),
    "stamp": then(lambda c: annotate(c, "Stamp", drawing="0.5 g 0 0 20 12 re f")),
    "strike-out": then(lambda c: annotate(c, "StrikeOut")),
    "redaction": then(lambda c: annotate(c, "Redact")),
    "black highlight": then(lambda c: annotate(c, "Highlight", C=PDFArray([0, 0, 0]))),
    "ink": then(lambda c: annotate(c, "Ink", drawing="1 0 0 RG 0 5 m 40 8 l S")),
}


@pytest.mark.parametrize("turned", [False, True], ids=["upright", "turned"])
@pytest.mark.parametrize("name", UNSURE)
def test_a_figure_that_is_not_plainly_shown_is_not_stated(name, turned):
    document = read(UNSURE[name], turned)
    (rows,) = texts(document)
    assert (rows[:2], rows[2][:3]) == (ROWS[:2], SECOND[:3])
    assert not any(parse_figure(piece) for piece in rows[2][3].split())
    assert "error" in [problem.severity for problem in document.problems]
    assert all(where.page == 1 and where.box for problem in document.problems for where in problem.locations)


MENDED = {
    "white box": then(paint, retype),
    "invisible": lambda c: [write(c, mode=3), retype(c)],
    "struck": then(lambda c: stroke(c, (X, Y + 3, X + 36, Y + 3)), lambda c: write(c, NEW, X + 40)),
}


@pytest.mark.parametrize("name", MENDED)
def test_a_figure_typed_in_place_of_another_is_stated_with_an_error(name):
    document = read(MENDED[name])
    assert texts(document) == [[*ROWS[:2], [*SECOND[:3], NEW]]]
    (problem,) = document.problems
    assert (problem.severity, f"«{OLD}»" in problem.message) == ("error", True)


MARGIN = 400, 40, 150, 50
HARMLESS = {
    "shaded": lambda c: [paint(c, colour=(0.85, 0.85, 0.85)), write(c)],
    "on a picture": lambda c: [picture(c, "khaki"), write(c)],
    "white on navy": lambda c: [paint(c, colour=(0, 0, 0.5)), write(c, colour=(1, 1, 1))],
    "black on grey": lambda c: [paint(c, colour=(0.55, 0.55, 0.55)), write(c)],
    "grey": lambda c: write(c, colour=(0.6, 0.6, 0.6)),
    "outlined": lambda c: write(c, mode=1),
    "bold by printing twice": lambda c: [picture(c, "khaki"), write(c), write(c, x=X + 0.3)],
    "marker": then(lambda c: paint(c, colour=(1, 1, 0), alpha=0.4)),
    "underlined": then(lambda c: stroke(c, (X, Y - 1.2, X + 36, Y - 1.2))),
    "circled": then(lambda c: c.roundRect(X - 3, Y - 4, 43, 14, 4)),
    "descenders clipped": lambda c: clipped(c, (0, Y - 0.3, 595, 20)),
    "watermark": then(lambda c: [c.rotate(30), c.setFillColorRGB(0, 0, 0, 0.15), c.drawString(680, 410, "COPY 2024")]),
    "highlight": then(lambda c: annotate(c, "Highlight", C=PDFArray([1, 1, 0]))),
    "underline": then(lambda c: annotate(c, "Underline", C=PDFArray([1, 0, 0]))),
    "link": then(lambda c: annotate(c, "Link")),
    "hidden note": then(lambda c: annotate(c, "FreeText", F=2, Contents=PDFString(NEW))),
    "signature": then(lambda c: annotate(c, "Widget", MARGIN, "1 g 0 0 150 50 re B", FT=PDFName("Sig"))),
    "registry's note": then(lambda c: annotate(c, "FreeText", MARGIN, Contents=PDFString("No 12 of 01.02.2024"))),
    "white page number": then(lambda c: write(c, "1", 300, 30, (1, 1, 1))),
}


@pytest.mark.parametrize("name", HARMLESS)
def test_decoration_raises_no_alarm(name):
    document = read(HARMLESS[name])
    assert (texts(document), document.problems) == ([ROWS], [])


def test_a_mended_date_is_read_as_shown_and_a_struck_word_is_left_out():
    sheet = Sheet()
    start = sheet.text(50, 100, "Вступает в силу с ")
    end = sheet.text(start, 100, "01.01.2025")
    paint(sheet.canvas, (start, 842 - 103, end - start, 13))
    sheet.text(start, 100, "01.07.2025")
    start = sheet.text(50, 200, "Тарифы ")
    sheet.line(start, 197, sheet.text(start, 200, "не"), 197)
    sheet.text(start + 17, 200, "включают НДС")
    document = sheet.read()
    assert texts(document) == ["Вступает в силу с 01.07.2025", "Тарифы включают НДС"]
    assert [problem[:2] for problem in document.problems] == [("figure-altered", "warning")]


def test_a_label_that_its_cell_cuts_short_is_read_whole():
    document = read(then(lambda c: clipped(c, (0, 0, X + 40, 842), "Группа менее 670 кВт", 500)))
    assert (texts(document), document.problems) == ([ROWS, "Группа менее 670 кВт"], [])


@pytest.mark.parametrize("layout", ["ruled", "unruled", "sentence"])
@pytest.mark.parametrize("name", ["white box", "first digit", "struck", "typed note", "white", "white first digit"])
def test_the_record_states_no_figure_that_is_not_shown(layout, name):
    sheet = Sheet()
    sheet.text(50, 50, "Сбытовые надбавки гарантирующего поставщика АО «Луч» на 2024 год, руб./МВт·ч")
    rows = [["", "Группа", "1 полугодие", "2 полугодие"], ["", "менее 670 кВт", "411,10", "422,20"]]
    rows.append(["", "не менее 10 МВт", "88,15", ""])
    if layout == "sentence":
        sheet.text(50, 136, "1. Установить на 2024 год сбытовую надбавку АО «Луч» для потребителей")
        sheet.text(X - 140, 148, "менее 670 кВт в размере")
        sheet.text(X + 44, 148, "руб./МВт·ч.")
    elif layout == "ruled":
        sheet.table(rows)
    else:
        sheet.cells(rows, XS, (100, 118, 136))
    UNSURE[name](sheet.canvas)
    record = read_bytes(sheet.data(), "act.pdf")
    stated = {str(rate.value) for schedule in record.schedules for rate in schedule.rates if rate.value is not None}
    assert stated == (set() if layout == "sentence" else {"411.10", "422.20", "88.15"})
    assert {"figure-altered", "content-hidden"} & {one.code for one in record.findings if one.severity == "error"}


@pytest.mark.parametrize(
    "change",
    [
        lambda c: paint(c, (X - 1, Y - 2, 8, 12)),
        lambda c: paint(c, (X + 8, Y - 3, 40, 13)),
        lambda c: write(c, "ХХХХХХ"),
    ],
    ids=["thousands covered", "all but the thousands covered", "letters typed across"],
)
def test_what_is_left_of_a_figure_with_thousands_is_no_rate(change):
    sheet = Sheet()
    sheet.text(50, 50, "Сбытовые надбавки гарантирующего поставщика АО «Луч» на 2024 год, руб./МВт·ч")
    head = ["", "Группа", "1 полугодие", "2 полугодие"]
    sheet.table([head, ["", "менее 670 кВт", "411,10", "422,20"], ["", "не менее 10 МВт", "88,15", ""]])
    write(sheet.canvas, "1 201,10")
    change(sheet.canvas)
    (schedule,) = read_bytes(sheet.data(), "act.pdf").schedules
    assert [str(rate.value) for rate in schedule.rates if rate.value] == ["411.10", "422.20", "88.15"]
    assert not any(rate.qualifier for rate in schedule.rates)


def test_page_pictures_show_annotations():
    from extractor.readers.pdf.render import render_page

    sheet = Sheet()
    sheet.table()
    annotate(sheet.canvas, "Square", (0, 0, 595, 842), "0 g 0 0 595 842 re f")
    assert render_page(sheet.data(), 0).pixels.mean() < 5
