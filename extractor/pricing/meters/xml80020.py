"""XML 80020 (макет 80020), the market's exchange format: one day of kWh by point, channel and half-hour.

<message class="80020" number="7">
  <datetime><day>20240131</day></datetime>
  <area>
    <measuringpoint code="…" name="…">
      <measuringchannel code="01">
        <period start="0000" end="0030"><value status="1">12</value></period>
"""

import re
from collections.abc import Iterator
from datetime import date, datetime
from typing import NamedTuple

from lxml import etree

from extractor import limits
from extractor.errors import InputError
from extractor.model.codes import Severity
from extractor.model.finding import Finding, listing
from extractor.pricing.meters.profile import Meter, MeteringPoint
from extractor.pricing.meters.units import MeterUnit
from extractor.pricing.tables.times import TimeLabel, is_clock, timing
from extractor.pricing.tables.timetable import figure_in
from extractor.readers.decoding import decode
from extractor.readers.package import Element

_CLASSES = ("80020", "80040")
"""80040 is the same layout with hours in place of half-hours."""
_START = re.compile(rb"<\?xml|<message[\s>]|<!DOCTYPE message")
_WEB_PAGE = re.compile(rb"<html", re.IGNORECASE)
_DECLARATION = re.compile(r"^\s*<\?xml[^<>]{0,200}\?>")
# The encoding's name in «<?xml version="1.0" encoding="windows-1251"?>».
_DECLARED_ENCODING = re.compile(rb"\s*<\?xml[^<>]{0,100}encoding ?= ?.([\w-]{1,30})")
_MARKS_A_CELL = 5
"""Tags and attributes that count as one cell of the limit."""
_AGAIN = "Export the day again"


class Message(NamedTuple):
    """One file."""

    file: str
    day: date
    number: int
    points: list[MeteringPoint]
    channels: set[str]


def is_xml(data: bytes) -> bool:
    """Without its zero bytes, the markup of a UTF-16 file reads as ASCII."""
    head = data[:2000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    return _START.match(head) is not None and not _WEB_PAGE.search(head)


def read_message(data: bytes, file: str, channel: str) -> Message:
    root = _tree(data)
    if etree.QName(root).localname != "message" or not root.get("class", "").strip().startswith(_CLASSES):
        raise InputError("this XML is not a message of class 80020", "Export the meter's data as 80020, CSV or XLSX")
    day, points, channels = _day(root), [], set()
    for element in root.iter("{*}measuringpoint", "{*}deliverypoint"):
        point = MeteringPoint(element.get("code", "").strip(), element.get("name", "").strip()[:200])
        for one in element.iterchildren("{*}measuringchannel"):
            channels.add(code := one.get("code", "").strip().zfill(2))
            if code == channel:
                _add_periods(point, one, day, file)
        points += [point] if point.rows else []
    number = root.get("number", "").strip()
    return Message(file, day, int(number) if re.fullmatch(r"[0-9]{1,18}", number) else 0, points, channels)


def _tree(data: bytes) -> Element:
    declared = _DECLARED_ENCODING.match(data)
    text = _DECLARATION.sub("", decode(data, declared[1].decode() if declared else None))
    if "<!DOCTYPE" in text:
        raise InputError("the XML declares entities, which 80020 does not have", "Remove its DOCTYPE")
    limits.CELLS.enforce((text.count("<") + text.count("=")) / _MARKS_A_CELL)
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(text.encode(errors="replace"), parser)
    except etree.XMLSyntaxError as error:
        if "Excessive depth" in str(error):
            raise limits.NESTING.exceeded() from None
        raise InputError(f"the XML is cut or broken ({error.msg})", _AGAIN) from None
    depth = 0
    for event, _ in etree.iterwalk(root, events=("start", "end")):
        depth += 1 if event == "start" else -1
        if event == "start" and depth > 8:
            limits.NESTING.enforce(depth)
    return root


def _day(root: Element) -> date:
    text = (root.findtext("{*}datetime/{*}day") or "").strip()
    try:
        if re.fullmatch(r"20[0-9]{6}", text):
            return datetime.strptime(text, "%Y%m%d").date()
    except ValueError:
        pass
    raise InputError(f"«{text[:40]}» in <day> is not a date", "Write it as 20240131")


def _add_periods(point: MeteringPoint, channel: Element, day: date, file: str) -> None:
    for period in channel.iterchildren("{*}period"):
        where = f"{file}, line {period.sourceline}"
        start, end = (period.get(name, "").strip() for name in ("start", "end"))
        label = f"{start[:2]}:{start[2:]}-{end[:2]}:{end[2:]}"
        if not is_clock(label):
            raise InputError(f"the period «{start[:20]}»-«{end[:20]}» in {where} is not HHMM-HHMM", _AGAIN)
        [interval] = timing([TimeLabel(day, label, where)]).intervals
        value = period.find("{*}value")
        text = "" if value is None else (value.text or "").strip()
        if (figure := figure_in(text.lower().replace("e", "е"))) is None and text:
            raise InputError(f"«{text[:40]}» in {where} is not a number", _AGAIN)
        is_commercial = value is None or value.get("status", "0").strip() in ("0", "")
        energy = None if figure is None else MeterUnit.KWH.megawatt_hours(figure, interval.minutes)
        point.add(interval, energy, where, "" if is_commercial else "not commercial (некоммерческие)")


def meter_of(messages: list[Message], channel: str) -> Meter:
    """A day that was sent again is taken from the message with the higher number."""
    latest: dict[tuple[date, str], tuple[Message, MeteringPoint]] = {}
    findings: list[Finding] = []
    for message in sorted(messages, key=lambda one: one.number):
        for point in message.points:
            key = message.day, point.code or point.name
            if key in latest:
                findings += _sent_again(*latest[key], message, point)
            latest[key] = message, point
    if not latest:
        found = listing(sorted(code for message in messages for code in message.channels))
        remedy = f"Give --channel as one of {found}" if found else _AGAIN
        raise InputError(f"no measuring point has values in channel {channel}", remedy)
    return Meter([point for _, point in latest.values()], list(dict.fromkeys(findings)))


def _sent_again(earlier: Message, old: MeteringPoint, later: Message, new: MeteringPoint) -> Iterator[Finding]:
    if old.energy == new.energy:
        return
    differ = f"{earlier.file} and {later.file} give other values for {later.day}"
    if earlier.number == later.number:
        raise InputError(f"{differ}, point {new}", "Leave only the right one")
    message = f"{differ}. The later message, number {later.number}, is taken."
    yield Finding(code="meter-day-resent", severity=Severity.WARNING, message=message)
