import quopri

import pytest

from extractor.errors import InputError
from tests.readers.containers import BOXED, BOXED_ROWS, outline, read, shapes


def test_spans_and_unclosed_tags():
    page = "<TABLE><TR><TD ROWSPAN=2><font>a<TD colspan='2 '><p>b<tr><td>c<td rowspan=0>1,5<tr><td>e<td>f</table>"
    assert shapes(page) == {
        **{"a": (0, 1, 2), "b": (1, 2, 1), "c": (1, 1, 1)},
        **{"1,5": (2, 1, 2), "e": (0, 1, 1), "f": (1, 1, 1)},
    }


@pytest.mark.parametrize(
    ("declared", "actual"),
    [("windows-1251", "cp1251"), ("koi8-r", "koi8-r"), ("utf-8", "cp1251"), ("windows-1251", "utf-8"), ("", "utf-16")],
)
def test_encodings_declared_rightly_or_not(declared, actual):
    page = f'<html><meta http-equiv="Content-Type" content="text/html; charset={declared}"><p>Ставка на потери'
    assert outline(page.encode(actual)) == ["Ставка на потери"]


def test_western_page_with_entities():
    page = '<meta charset="windows-1252"><p>кВт×ч'.encode("cp1252", "xmlcharrefreplace")
    assert outline(page) == ["кВт×ч"]


def test_page_saved_by_word():
    page = """<html><head><title>имя</title><!--[if gte mso 9]><xml><o:Author>автор</o:Author></xml><![endif]-->
    <style><!-- .up {vertical-align: super} @media print {.shown {display:none}} --></style></head><body>
    <p class=shown><![if !supportLists]><span>1.<span>&nbsp;&nbsp; </span></span><![endif]>Ц<sub>j</sub> равна
    12,5<span class=up>1</span><span style='display: none'>0</span><del>7</del><o:p></o:p></p></body></html>"""
    assert outline(page) == ["1. Ц_{j} равна 12,5^{1}"]


def test_layout_table_lists_and_breaks():
    page = """<table><tr><td>Меню</td><td><ol start=2><li><p>пункт</li></ol>Тарифы<br>на год<br>Итог
    <table><caption>Шапка</caption><tr><td>ВН</td><td>1,5<br>2,5</td></tr></table></td></tr></table>"""
    assert outline(page) == ["Меню", "2. пункт", "Тарифы на год", "Итог", "Шапка", [["ВН", "1,5\n2,5"]]]


@pytest.mark.parametrize(("opening", "between"), [("<pre>", "\n"), ("<pre>", "</pre>\n<pre>"), ("<p>", "</p>\n<p>")])
def test_drawn_table(opening, between):
    assert outline("<html>" + opening + between.join(BOXED)) == [BOXED_ROWS]


def test_text_after_the_end_of_the_body_is_read():
    assert outline("<html><body><p>раз</p></body></html><p>два</p>") == ["раз", "два"]


def test_web_archive():
    head = b'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n--b\nContent-Type: text/html\n'
    body = quopri.encodestring("<p>Ставка на потери</p>".encode("cp1251"))
    assert outline(head + b"Content-Transfer-Encoding: quoted-printable\n\n" + body + b"\n--b--") == [
        "Ставка на потери"
    ]


def test_hidden_table_is_reported():
    document = read("<div hidden><table><tr><td>1,5</td></tr></table></div>")
    assert (document.blocks, [problem.code for problem in document.problems]) == ([], ["content-hidden"])


@pytest.mark.parametrize(
    ("page", "words"),
    [
        ("<table><tr><td>ВН<td>1 234,5", "ends inside a table"),
        ("<table><tr><td colspan=5000>1</table>", "cell-span"),
        ("<table><tr><td>" * 100 + "</table>", "nesting"),
        ("<div>" * 100_000, "nesting"),
    ],
    ids=["cut", "span", "tables", "tags"],
)
def test_refusals(page, words):
    with pytest.raises(InputError, match=words):
        read(page)


def test_page_in_a_cell_beside_a_figure_keeps_its_order():
    content = "<p>а<p>б<p>в<table><tr><td>ВН<td>1,5</table><p>г"
    assert outline(f"<table><tr><td>2.0<td>{content}</table>") == ["2.0", "а", "б", "в", [["ВН", "1,5"]], "г"]
