"""Read the meters that a user names, each a file, a folder or a zip, and choose among their points."""

import io
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TypeVar

from extractor import limits
from extractor.disk import read_file
from extractor.errors import InputError, UsageError, naming
from extractor.model.finding import listing
from extractor.model.period import Period
from extractor.pricing.meters.options import ALL_POINTS, MeterOptions
from extractor.pricing.meters.profile import Meter, MeteringPoint
from extractor.pricing.meters.tables import read_tables
from extractor.pricing.meters.xml80020 import is_xml, meter_of, read_message
from extractor.readers.package import Package
from extractor.russian.letters import letters_and_digits

NamedBytes = tuple[str, bytes]
Content = TypeVar("Content")

_OFFICE_PARTS = ("[Content_Types].xml", "mimetype")
_MOST_ARCHIVES_DEEP = 2


def read_meters(paths: Sequence[Path], options: MeterOptions, month: Period | None) -> Meter:
    """Their sum, each times its ratio."""
    if len(options.ratios) not in (0, 1, len(paths)):
        raise UsageError(
            f"there are {len(options.ratios)} ratios for {len(paths)} meters", "Give one, or one a --meter"
        )
    if len({path.resolve() for path in paths}) < len(paths):
        raise UsageError("one meter is named twice", "Give each --meter once")
    total = Meter()
    offered: list[MeteringPoint] = []
    for index, path in enumerate(paths):
        with naming(str(path)):
            meter = read_points(_files_at(path), options, month)
            offered += meter.points
            for point in _chosen(meter.points, options.points):
                point.file = str(path)
                if options.ratios:
                    point.multiply(options.ratios[index % len(options.ratios)])
                total.points.append(point)
        total.findings += meter.findings
    for wanted in options.points:
        if wanted != ALL_POINTS and not _named(wanted, offered):
            raise UsageError(f"no metering point fits --point {wanted}", _choices(offered))
    return total


def read_points(files: Iterable[NamedBytes], options: MeterOptions, month: Period | None) -> Meter:
    """Every point of one meter's files. Beside XML, other files are signatures and notes, and are left alone."""
    messages, tables, size = [], [], 0
    for name, data in (one for file in files for one in _unpacked(*file)):
        size += len(data)
        limits.UNPACKED_SIZE.enforce(size / limits.MEGABYTE)
        if is_xml(data) or name.lower().endswith(".xml"):
            messages.append((name, data))
        else:
            tables.append((name, data))
    if not messages and not tables:
        raise InputError("there are no files in it", "Name the meter's export")
    if messages:
        days = _each(messages, lambda name, data: read_message(data, name, options.channel))
        meters = [meter_of(days, options.channel)]
    else:
        meters = _each(tables, lambda name, data: read_tables(data, name, options, month))
    joined: dict[str, MeteringPoint] = {}
    for point in (point for meter in meters for point in meter.points):
        key = point.code if messages and point.code else str(point)
        joined.setdefault(key, MeteringPoint(point.code, point.name)).join(point)
    return Meter(list(joined.values()), [finding for meter in meters for finding in meter.findings])


def _each(files: list[NamedBytes], read: Callable[[str, bytes], Content]) -> list[Content]:
    """Among several files, an error names the one at fault."""
    contents = []
    for name, data in files:
        try:
            contents.append(read(name, data))
        except InputError as error:
            if len(files) > 1 and name not in error.cause:
                raise InputError(f"in {name}, {error.cause}", error.remedy) from None
            raise
    return contents


def _files_at(path: Path) -> Iterator[NamedBytes]:
    if not path.is_dir():
        yield path.name, read_file(path)
        return
    for file in sorted(path.rglob("*")):
        if file.is_file() and not _is_litter(name := file.relative_to(path).as_posix()):
            yield name, read_file(file)


def _is_litter(name: str) -> bool:
    """What file managers and office programs leave beside the user's files."""
    return any(part.startswith((".", "~$", "__MACOSX", "Thumbs.db", "desktop.ini")) for part in name.split("/"))


def _unpacked(name: str, data: bytes, depth: int = 0) -> Iterator[NamedBytes]:
    """A zip's files, in memory. A month's zip may hold a zip a day."""
    package = Package(data) if data.startswith((b"PK\x03\x04", b"PK\x05\x06")) else None
    if package is None or any(part in package for part in _OFFICE_PARTS):
        yield name, data
        return
    if depth == _MOST_ARCHIVES_DEEP:
        raise InputError(f"{name} is a zip within a zip within a zip", "Unpack it")
    members = [one.replace("\\", "/") for one in zipfile.ZipFile(io.BytesIO(data)).namelist()]
    if len({member.lower() for member in members}) < len(members):
        raise InputError(f"{name} holds two files of one name", "Pack them again under different names")
    for member in sorted(members):
        if not member.endswith("/") and not _is_litter(member):
            yield from _unpacked(member, package.read(member), depth + 1)


def _chosen(points: list[MeteringPoint], wanted: Sequence[str]) -> list[MeteringPoint]:
    """Points are never summed unasked: one may be a check meter, or lie behind another."""
    if ALL_POINTS in wanted or (len(points) == 1 and not (wanted and points[0].code)):
        return points
    chosen = []
    for one in wanted:
        if len(fitting := _named(one, points)) > 1:
            raise UsageError(f"--point {one} fits several metering points", _choices(fitting))
        chosen += [point for point in fitting if point not in chosen]
    if not chosen:
        cause = "none of its metering points is chosen" if wanted else f"it has {len(points)} metering points"
        raise InputError(cause, f"{_choices(points)}; repeat it to sum several, or give --point {ALL_POINTS}")
    return chosen


def _named(wanted: str, points: list[MeteringPoint]) -> list[MeteringPoint]:
    """By the code, or else by the whole name, or else by a part of it."""
    key = letters_and_digits(wanted)
    return (
        [point for point in points if point.code == wanted.strip()]
        or [point for point in points if key and key == letters_and_digits(point.name)]
        or [point for point in points if key and key in letters_and_digits(point.name)]
    )


def _choices(points: list[MeteringPoint]) -> str:
    named = listing(filter(None, map(str, points)), 12, "; ")
    return f"Choose with --point among {named}" if named else "Leave out --point"
