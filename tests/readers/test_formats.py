import random

import pytest

from extractor.errors import InputError
from extractor.readers.formats import detect
from tests.readers.containers import docx, ods, read, xlsx, zipped

WORKBOOK = xlsx(lambda _, sheet: sheet.write_row(0, 0, ["ВН", 1.5]))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("%PDF-1.7", "pdf"),
        ("II*\0", "image"),
        ("\n{\\rtf1}", "rtf"),
        ('\ufeff<?xml version="1.0"?>\n<html xmlns="x">', "html"),
        ("Тарифы <table><tr><td>1</td></tr></table>", "html"),
        ("<p>Тарифы</p>\n| ВН | НН |", "text"),
        ("<*> Сноска", "text"),
        ("Дата;Час\n09.01.2020;10\n", "csv"),
        ("Приказ\nГруппа;ВН;НН\nПрочие;1,5;2,5\n", "csv"),
        ("Приказываю:\nустановить тарифы, надбавки;\nотменить приказ, письмо;\nопубликовать.", "text"),
        ("Ставка ВН НН\nПервая 1,5 2,5\nВторая 3,5 4,5", "text"),
        ("Первая\t1,5\t2,5\nВторая\t3,5\t4,5", "text"),
    ],
)
def test_format_is_told_by_content(text, expected):
    assert detect(text.encode()) == expected


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b" \n", "empty"),
        (zipped({"a.txt": "a"}), "zip archive"),
        (b"Rar!\x1a\x07\0", "RAR archive"),
        (WORKBOOK[:-100], "cut short"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "cut short"),
        (zipped({"mimetype": "a", "META-INF/manifest.xml": "<manifest:encryption-data/>"}), "password"),
        (b'<?xml version="1.0"?><a/>', "XML in no format"),
    ],
    ids=["empty", "zip", "rar", "cut zip", "cut compound", "password", "xml"],
)
def test_refusals(data, words):
    with pytest.raises(InputError, match=words):
        read(data)


def test_zip_bomb_is_refused_before_it_is_unpacked(monkeypatch):
    monkeypatch.setenv("TARIFFS_MAX_UNPACKED_MB", "1")
    with pytest.raises(InputError, match="unpacked-mb"):
        read(docx(" " * 2_000_000))


@pytest.mark.parametrize("data", [WORKBOOK, docx("<w:p/>"), ods("")], ids=["xlsx", "docx", "ods"])
def test_damage_anywhere_gives_the_same_document_or_a_plain_error(data):
    rng = random.Random(1)
    whole = read(data)
    for _ in range(100):
        damaged = bytearray(data)
        damaged[rng.randrange(4, len(data))] ^= 0x55
        try:
            assert read(bytes(damaged)) == whole
        except InputError as error:
            assert "\n" not in str(error)
