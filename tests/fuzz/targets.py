"""What `make fuzz` feeds. Each target takes any bytes, and may fail only with an error meant for users."""

import contextlib
import json
import struct
from decimal import Decimal
from pathlib import Path

from extractor.errors import TariffsError
from extractor.model.period import Period
from extractor.model.record import Record
from extractor.parsers.calendar import term_in
from extractor.parsers.final_price.roles import role_of
from extractor.parsers.final_price.symbols import take_apart
from extractor.parsers.vocabulary import classify
from extractor.pipeline import read_bytes
from extractor.pricing.tables.meter import read_meter
from extractor.pricing.tables.peak_hours import read_peak_hours
from extractor.pricing.tables.variables import read_variables
from extractor.readers.paged.grid import Tolerance, find_grids
from extractor.russian.letters import fold
from extractor.russian.numbers import fewest_figures, parse_figure, split_into

FIXTURES = Path(__file__).parents[2] / "fixtures"
CLAUSES = (
    "1. Внести в приказ от 21.12.2023 № 55 «О тарифах на услуги по передаче электрической энергии» изменения:\n"
    "1) в графе 4 строки 1.2 приложения № 1 цифры «1,10» заменить цифрами «1,20»;\n"
    "2) приложения № 2 - 4 после слов «ООО «А»,» дополнить словами «АО «Б»,»;\n"
    "3) строку 1 приложения № 5 изложить в следующей редакции:\n«1\tОдноставочный тариф\tруб./МВт·ч\tx\t110,1».\n"
    "2. Признать утратившим силу с 1 мая 2024 года приказ от 01.02.2020 № 3.\n"
    "3. Приказ вступает в силу с 01.06.2024, за исключением пункта 2, который вступает в силу с 01.09.2024."
)
# One byte a letter, so that a mutation changes a letter and does not break the encoding.
_RARE = dict(zip("ЂЃ‚ѓ†‡‰Љ‹ЊЌ", "│─┌┐└┘├┤┬┴┼", strict=True))


def as_text(data):
    return data.decode("cp1251", "replace").translate(str.maketrans(_RARE))


def as_bytes(text):
    return text.translate(str.maketrans({box: rare for rare, box in _RARE.items()})).encode("cp1251", "replace")


def _whole(text):
    with contextlib.suppress(TariffsError):
        record = read_bytes(text.encode(), "fuzz.txt")
        assert Record.model_validate(json.loads(record.to_json())) == record
        unresolved = any(rate.value is None for schedule in record.schedules for rate in schedule.rates)
        prices = (one for schedule in record.schedules if schedule.price_list for one in schedule.price_list.rows())
        unresolved |= any(one.status == "unresolved" for row in prices for one in row)
        assert record.has_errors or not unresolved


def tables(data):
    _whole(as_text(data))


def clauses(data):
    _whole("ПРИКАЗ\nот 20.05.2024 № 7\nО внесении изменений в приказ от 21.12.2023 № 55\n" + as_text(data))


def price_lists(data):
    _whole("Предельные уровни нерегулируемых цен в феврале 2024 года\n" + as_text(data))


def profiles(data):
    text, month = as_text(data).encode(), Period.of_month(2024, 8)
    with contextlib.suppress(TariffsError):
        assert all(value >= 0 for value in read_meter(text, "", None, month).readings.values())
    with contextlib.suppress(TariffsError):
        assert all(1 <= hour <= 24 for _, hour in read_peak_hours(text, "", month)[0])
    with contextlib.suppress(TariffsError):
        assert read_variables(text, "")


def symbols(data):
    role_of(take_apart(as_text(data)))


def numbers(data):
    text = as_text(data)
    assert isinstance(parse_figure(text), Decimal | None)
    count = len(data) % 13
    cells = split_into(fewest_figures(text), count)
    assert cells is None or len(cells) == count


def dates(data):
    classify(as_text(data))
    term = term_in(fold(as_text(data)))
    assert term is None or term.start <= term.end


def grid(data):
    strokes = [
        (x * 3.0, y * 3.0, x * 3.0 + (length if level % 2 else 0.5), y * 3.0 + (0.5 if level % 2 else length))
        for x, y, length, level in struct.iter_unpack("4B", data[: len(data) // 4 * 4])
    ]
    for found in find_grids(strokes, Tolerance()):
        covered = [
            (slot.row + down, slot.column + right)
            for slot in found.slots
            for down in range(slot.rowspan)
            for right in range(slot.colspan)
        ]
        assert len(covered) == len(set(covered))


def _fixtures():
    return [as_bytes(path.read_text("utf-8"))[:6000] for path in sorted(FIXTURES.rglob("*.txt"))]


def _price_list():
    lines = (FIXTURES / "prices" / "price-list.csv").read_text("utf-8").split("\n")
    short = [line for line in lines[1:] if not line[:2].isdecimal() and not line.startswith(tuple("3456789"))]
    return [as_bytes("\n".join(short[start : start + 25])) for start in range(0, len(short), 20)]


SEEDS = {
    price_lists: _price_list,
    profiles: lambda: [
        *(as_bytes(path.read_text("utf-8"))[:900] for path in sorted(FIXTURES.glob("prices/*"))),
        as_bytes("дата;час;SVRCE.BR, кВтч\n01.08.2024 00:00;1;5,5\n2024-08-01T01:00;1-2;6\n;23:00;7\n"),
        as_bytes("PU=3,1\nСВРЦЭМ = 2 500\n"),
    ],
    tables: _fixtures,
    clauses: lambda: [as_bytes(CLAUSES)],
    symbols: lambda: [
        as_bytes(r"менее 670 кВт $\Pi_{j,m}^{\text{КРЦЭМ}} = \Pi_m^{СВРЦЭ+} + T_{пот\_ЕНЭС} \times НТПЭ <1>$")
    ],
    numbers: lambda: [as_bytes("x 1 634 134,99* 1 200 300 -1.218.066,52^{2}")],
    dates: lambda: [as_bytes("I полугодие (с «01» января по 31.06.2026 г.) на 2024-2026 годы с 2024-07-01")],
    grid: lambda: [bytes(byte for step in (0, 10, 20) for byte in (0, step, 60, 1, step, 0, 60, 0))],
}
