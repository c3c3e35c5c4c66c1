import pytest

from extractor.errors import InputError
from tests.readers.containers import (
    BOXED,
    BOXED_ROWS,
    cell,
    cells,
    docx,
    outline,
    paragraph,
    read,
    run,
    shapes,
    table,
    zipped,
)


def test_merged_cells_stand_once_with_their_spans():
    data = docx(
        table(
            [cell("Группа", '<w:vMerge w:val="restart"/>'), cell("Год", '<w:gridSpan w:val="2"/>')],
            [cell("", "<w:vMerge/>"), cell("ВН"), cell("НН")],
            ['<w:trPr><w:gridBefore w:val="1"/></w:trPr>', cell("1,5"), cell("", "<w:hMerge/>")],
        )
    )
    assert shapes(data) == {"Группа": (0, 1, 2), "Год": (1, 2, 1), "ВН": (1, 1, 1), "НН": (2, 1, 1), "1,5": (1, 2, 1)}
    where = cells(data)["НН"].location
    assert (where.table, where.row, where.column) == (1, 2, 3)


def test_tracked_changes_are_accepted():
    changed = run("1 2") + f"<w:del>{run('00')}</w:del><w:ins>{run('34')}</w:ins>" + run(",50")
    moved = f"<w:moveFrom>{run('там')}</w:moveFrom><w:moveTo>{run('тут')}</w:moveTo>"
    rows = [cell(paragraph(changed)), cell(paragraph(moved))], ["<w:trPr><w:del/></w:trPr>", cell("9,9"), cell("8,8")]
    joined = paragraph("нача", "<w:rPr><w:del/></w:rPr>") + paragraph("ло")
    assert outline(docx(joined + table(*rows))) == ["начало", [["1 234,50", "тут"]]]


def test_hidden_and_struck_text_is_left_out():
    styles = '<w:style w:styleId="a"><w:rPr><w:vanish/></w:rPr></w:style>'
    styles += '<w:style w:styleId="b"><w:basedOn w:val="a"/></w:style>'
    runs = run("1", "<w:vanish/>") + run("2", '<w:rStyle w:val="b"/>') + run("3", "<w:strike/>")
    runs += run("4", '<w:rStyle w:val="b"/><w:vanish w:val="0"/>') + "<w:r><w:instrText>PAGE</w:instrText></w:r>"
    assert outline(docx(paragraph(runs), styles=styles)) == ["4"]


def test_raised_text_never_joins_a_figure():
    raised = '<w:vertAlign w:val="superscript"/>'
    runs = run("12,5") + run("1", raised) + run("0", raised) + run(" и 7,5") + run("2", '<w:position w:val="6"/>')
    assert outline(docx(paragraph(runs))) == ["12,5^{10} и 7,5^{2}"]


def test_equation():
    def part(name, text):
        return f"<m:{name}><m:r><m:t>{text}</m:t></m:r></m:{name}>"

    symbol = f"<m:sSubSup>{part('e', 'Ц')}{part('sub', 'j')}{part('sup', 'СЕТ')}</m:sSubSup>"
    fraction = f"<m:f>{part('num', 'a')}{part('den', '2')}</m:f><m:d>{part('e', 'b')}</m:d>"
    assert outline(docx(paragraph(f"<m:oMath>{symbol}{fraction}</m:oMath>"))) == ["Ц_{j}^{СЕТ}(a)/(2)(b)"]


def test_list_numbers_are_printed():
    levels = "".join(
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{style}"/><w:lvlText w:val="{text}"/></w:lvl>'
        for depth, (style, text) in enumerate([("decimal", "%1."), ("decimal", "%1.%2."), ("russianLower", "%3)")])
    )
    numbering = f'<w:abstractNum w:abstractNumId="0">{levels}</w:abstractNum>'
    numbering += '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
    body = "".join(
        paragraph("п", f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="1"/></w:numPr>')
        for depth in (0, 1, 1, 2, 2, 0, 1)
    )
    assert outline(docx(body, numbering=numbering)) == ["1. п", "1.1. п", "1.2. п", "а) п", "б) п", "2. п", "2.1. п"]


def test_content_controls_text_boxes_and_footnotes():
    box = f"<w:txbxContent>{paragraph('Приложение')}</w:txbxContent>"
    both = f"<w:r><mc:AlternateContent><mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback>"
    text = paragraph(
        run("Тариф") + '<w:r><w:footnoteReference w:id="5"/></w:r>' + both + "</mc:AlternateContent></w:r>"
    )
    note = f'<w:footnote w:id="5">{paragraph("без НДС")}</w:footnote>'
    data = docx(f"<w:sdt><w:sdtContent>{text}</w:sdtContent></w:sdt>", footnotes=note)
    assert outline(data) == ["Тариф^{1}", "Приложение", "без НДС"]


def test_table_in_a_layout_table_keeps_its_place():
    inner = table([cell("ВН"), cell("1,5")])
    data = docx(table([cell("Меню"), cell(paragraph("Тарифы") + inner + paragraph("Сноска"))]))
    assert outline(data) == ["Меню", "Тарифы", [["ВН", "1,5"]], "Сноска"]


def test_table_nested_in_a_data_cell_joins_its_row():
    pair = cell(table([cell("2,5"), cell("3,5")]), '<w:gridSpan w:val="2"/>')
    assert outline(docx(table([cell(table([cell("1,5")])), pair]))) == [[["1,5", "2,5", "3,5"]]]


def test_table_drawn_in_paragraphs():
    data = docx("".join(map(paragraph, ("Тарифы", *BOXED))))
    assert outline(data) == ["Тарифы", BOXED_ROWS]
    assert cells(data)["2,75"].location.paragraph == 5


def test_embedded_objects_are_reported():
    objects = "".join(f'<w:object><w:OLEObject ProgID="{name}"/></w:object>' for name in ("Equation.3", "Excel.Sheet"))
    problems = read(docx(paragraph(f"<w:r>{objects}</w:r>"))).problems
    assert [problem.code for problem in problems] == ["object-unread", "equation-unread"]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (docx(table([cell("1,5", '<w:gridSpan w:val="999999999"/>')])), "cell-span"),
        (docx("<w:tbl><w:tr><w:tc>" * 70 + "</w:tc></w:tr></w:tbl>" * 70), "nesting"),
        (docx("<w:sdt>" * 5000 + "</w:sdt>" * 5000), "nesting"),
        (docx(table([cell("1,5", '<w:gridSpan w:val="x"/>')])), "damaged"),
        (docx("<w:p>"), "damaged"),
        (zipped({"word/document.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'}), "entities"),
    ],
    ids=["span", "tables", "wrappers", "property", "xml", "entity"],
)
def test_refusals(data, words):
    with pytest.raises(InputError, match=words):
        read(data)
