"""Invented decrees with random rates, printed to PDF."""

import io
import random
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache
from pathlib import Path

from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate, Table

FONT_FOLDERS = ("/usr/share/fonts", "/Library/Fonts", "/System/Library/Fonts", "C:/Windows/Fonts")
FONT_FILES = ("DejaVuSerif", "DejaVuSans", "LiberationSerif-Regular", "LiberationSans-Regular", "Arial", "arial")
VOLTAGES = {"VN": "ВН", "SN1": "СН-I", "SN2": "СН-II", "NN": "НН"}
RATES = {
    "SET.S": ("ставка за содержание электрических сетей", "руб./МВт·мес.", 300_000, 2_000_000, 1),
    "SET.P": ("ставка на оплату технологического расхода (потерь)", "руб./МВт·ч", 60, 1200, 1),
    "SET": ("Одноставочный тариф", "руб./кВт·ч", 1000, 6000, 1000),
}


@cache
def fonts():
    """The Cyrillic fonts of this machine, registered."""
    found = {path.stem: path for folder in FONT_FOLDERS for path in Path(folder).rglob("*.ttf")}
    names = [name for name in FONT_FILES if name in found]
    for name in names:
        pdfmetrics.registerFont(TTFont(name, found[name]))
    return names


@dataclass
class Decree:
    heading: list[str]
    annex: list[str]
    rows: list[list[str]]
    spans: list[tuple[tuple[int, int], tuple[int, int]]]
    widths: list[int]
    rates: dict[tuple[str, str | None, str], Decimal] = field(default_factory=dict)
    """By component, voltage and first day."""

    def rate(self, chance, component, voltage, start):
        """Invent a rate, and return it as it is printed."""
        *_, low, high, scale = RATES[component]
        value = self.rates[component, voltage, start] = Decimal(chance.randrange(low * 100, high * 100)) / 100
        return f"{value / scale:,.{2 if scale == 1 else 5}f}".replace(",", " ").replace(".", ",")


def _decree(title, rows, spans, widths):
    heading = [
        "КОМИТЕТ ПО ТАРИФАМ ОРЛОВСКОЙ ОБЛАСТИ",
        "ПРИКАЗ",
        "от 27 ноября 2024 года № 418",
        f"Об установлении тарифов {title}",
        "1. Установить тарифы на услуги по передаче электрической энергии согласно приложению № 1 к этому приказу.",
        "2. Настоящий приказ вступает в силу с 1 января 2025 года.",
    ]
    annex = ["Приложение № 1", "к приказу комитета по тарифам Орловской области", "от 27.11.2024 № 418"]
    return Decree(heading, annex, rows, spans, widths)


def network_decree(seed, years=2):
    """Voltages under half-years, 24 rates a year."""
    chance = random.Random(seed)
    subject = "на услуги по передаче электрической энергии по сетям Орловской области"
    rows = [
        ["№ п/п", "Тарифные группы потребителей", "Единица измерения", "Диапазоны напряжения", *[""] * 7],
        ["", "", "", *VOLTAGES.values(), *VOLTAGES.values()],
        [str(number) for number in range(1, 12)],
    ]
    spans = [*(((column, 0), (column, 1)) for column in range(3)), ((3, 0), (10, 0))]
    decree = _decree(subject, rows, spans, [34, 156, 76, *[67] * 8])
    decree.annex.append(f"Единые (котловые) тарифы {subject}, поставляемой прочим потребителям (без НДС)")
    for index, year in enumerate(range(2025, 2025 + years), 1):
        spans += [((first, len(rows)), (last, len(rows))) for first, last in ((1, 2), (3, 6), (7, 10))]
        halves = [f"I полугодие {year} года", "", "", "", f"II полугодие {year} года", "", "", ""]
        rows.append([str(index), "Прочие потребители", "", *halves])
        for number, (component, (label, unit, *_)) in enumerate(RATES.items(), 1):
            places = [(voltage, f"{year}-{month}-01") for month in ("01", "07") for voltage in VOLTAGES]
            rows.append([f"{index}.{number}", label, unit, *(decree.rate(chance, component, *at) for at in places)])
    return decree


def individual_decree(seed, years=5):
    """Periods in rows, 6 rates a year."""
    chance = random.Random(seed)
    subject = "на услуги по передаче электрической энергии для взаиморасчетов между сетевыми организациями"
    rows = [
        ["Сетевые организации", "Период", *(label for label, *_ in RATES.values())],
        ["", "", *(unit for _, unit, *_ in RATES.values())],
    ]
    spans = [((0, 0), (0, 1)), ((1, 0), (1, 1)), ((0, 2), (0, 1 + 2 * years))]
    decree = _decree(subject, rows, spans, [170, 190, 140, 140, 120])
    decree.annex.append(f"Индивидуальные тарифы {subject} (без НДС)")
    for year in range(2025, 2025 + years):
        for month, end in (("01", "30.06"), ("07", "31.12")):
            parties = "АО «Первая сеть» - ООО «Вторая сеть»" if len(rows) == 2 else ""
            figures = [decree.rate(chance, component, None, f"{year}-{month}-01") for component in RATES]
            rows.append([parties, f"с 01.{month}.{year} по {end}.{year}", *figures])
    return decree


def print_pdf(decree, font=None, size=9, rule=0.5, align=1):
    """The act on one page, and its annex from the next."""
    style = ParagraphStyle("text", fontName=font or fonts()[0], fontSize=size + 2, leading=size + 5, spaceAfter=5)
    in_cell = ParagraphStyle("cell", style, fontSize=size, leading=size * 1.2, spaceAfter=0, alignment=align)
    commands = [("SPAN", *span) for span in decree.spans] + [("VALIGN", (0, 0), (-1, -1), "MIDDLE")]
    commands += [(side, (0, 0), (-1, -1), 3 if rule else 5) for side in ("LEFTPADDING", "RIGHTPADDING")]
    commands += [("GRID", (0, 0), (-1, -1), rule, "black")] if rule else []
    cells = [[Paragraph(text, in_cell) for text in row] for row in decree.rows]
    story = [
        *(Paragraph(text, style) for text in decree.heading),
        PageBreak(),
        *(Paragraph(text, style) for text in decree.annex),
        Table(cells, decree.widths, style=commands),
    ]
    saved = io.BytesIO()
    margins = {"leftMargin": 20, "rightMargin": 20, "topMargin": 50, "bottomMargin": 40}
    SimpleDocTemplate(saved, pagesize=landscape(A4), invariant=True, **margins).build(story)
    return saved.getvalue()


def rates_of(record):
    """A record's values, each with its place as `Decree.rates` has it."""
    return [
        ((rate.component, rate.voltage, str(rate.valid_from)), rate.value)
        for schedule in record.schedules
        for rate in schedule.rates
        if rate.value is not None
    ]
