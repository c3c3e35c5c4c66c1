"""The record: everything that was read from one document."""

import datetime
import re
from collections.abc import Iterator, Sequence
from typing import Literal

from extractor.model.amendment import Amendment
from extractor.model.base import Model, omitted_when
from extractor.model.codes import Contract, Form, Grid, Kind, Severity
from extractor.model.editors_note import EditorsNote
from extractor.model.evidence import Evidence
from extractor.model.finding import Finding, listing
from extractor.model.formula import Formula
from extractor.model.household_terms import Coefficient, Threshold, ZoneHours
from extractor.model.price_list import PriceList
from extractor.model.rate import Rate

# A list of 24 hourly prices as indented JSON has it, with each price or null on a line of its own.
_DAY_OF_PRICES = r'\[(?:\n +(?:"-?[\d.]+"|null),?){24}\n +\]'


class Source(Model):
    """The file that was read."""

    name: str
    """Its name, without folders."""
    sha256: str
    """SHA-256 of its bytes."""
    format: str
    """Its container, told by content: `text`, `pdf`, `docx` and so on."""


class Heading(Model):
    """What the document is."""

    kind: Kind
    """A decree, an amendment, an annex without its act, a price list, a method (`rules`) or something else."""
    number: str | None = None
    """The act's number as printed."""
    date: datetime.date | None = None
    """The day it was adopted."""
    region: str | None = None
    """ISO 3166-2 code of the region."""
    authority: str | None = None
    """The body that adopted it, as printed."""
    title: str | None = None
    """Its title."""
    in_force_from: datetime.date | None = None
    """The day from which it applies, perhaps before its date; null where the text gives none ("on publication")."""
    in_force_not_before: datetime.date | None = omitted_when(None)
    """Where it applies some days after its publication: the first day that this can be."""
    evidence: tuple[Evidence, ...] = ()
    """Where the number, the date and the entry into force stand."""


class Schedule(Model):
    """The rates of one annex, or of one company or pair of companies in it."""

    annex: str | None = None
    """Number of the annex as printed; in an amendment, of the annex that it changes."""
    form: Form
    """The federal form that it fills in."""
    title: str | None = None
    """Title of the annex."""
    contract: Contract | None = None
    """Null where the form does not tell contracts apart."""
    grid: Grid | None = None
    """Null where the rates include no transmission."""
    suppliers: tuple[str, ...] = ()
    """The companies that sell at these rates."""
    payer: str | None = None
    """The network company that pays an individual tariff."""
    payee: str | None = None
    """The network company that receives it."""
    vat_included: bool | None = None
    """Null where the document does not say."""
    partial: bool = omitted_when(False)
    """True where an amendment restates or adds some rows, not the whole annex."""
    rates: tuple[Rate, ...] = ()
    """The figures."""
    formulas: tuple[Formula, ...] = ()
    """How the final price is made up."""
    price_list: PriceList | None = omitted_when(None)
    """The month's prices, in the form `price_list` alone."""
    thresholds: tuple[Threshold, ...] = omitted_when(())
    """Where the ranges of monthly volume end. An annex of thresholds is a schedule without rates."""
    zone_hours: tuple[ZoneHours, ...] = omitted_when(())
    """The hours of the zones of the day, where they are printed."""
    coefficients: tuple[Coefficient, ...] = omitted_when(())
    """The reducing coefficients of the household classes, where they are printed."""

    def finding(self, code: str, severity: Severity, lead: str, rates: Sequence[Rate]) -> Iterator[Finding]:
        """One finding that cites these rates; none if there are none."""
        if rates:
            cases = listing((f"{rate.place} is {rate.figure_text} {rate.unit}" for rate in rates), 4, "; ")
            evidence = tuple(dict.fromkeys(place for rate in rates for place in rate.evidence[:1]))
            yield Finding(
                code=code, severity=severity, annex=self.annex, message=f"{lead}: {cases}.", evidence=evidence
            )


class Record(Model):
    """One document, read and validated. The same input gives the same bytes."""

    schema_version: Literal["1"] = "1"
    """Version of this format."""
    source: Source
    """The file."""
    document: Heading
    """The act."""
    amendments: tuple[Amendment, ...] = ()
    """What it changes in other acts."""
    editors_notes: tuple[EditorsNote, ...] = omitted_when(())
    """What a legal database has written into the text: that it is an edition, or no longer in force."""
    schedules: tuple[Schedule, ...] = ()
    """Its rates and formulas."""
    findings: tuple[Finding, ...] = ()
    """What was doubtful, missing or inferred, worst first."""

    @property
    def has_errors(self) -> bool:
        return any(finding.severity is Severity.ERROR for finding in self.findings)

    def to_json(self) -> str:
        """Indented, with a day's hourly prices on one line."""
        text = self.model_dump_json(indent=2) + "\n"
        is_price_list = self.document.kind is Kind.PRICE_LIST
        return re.sub(_DAY_OF_PRICES, lambda day: "".join(day[0].split()), text) if is_price_list else text
