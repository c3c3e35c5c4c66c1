"""One clause, bound to the act that it changes."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from extractor.history.acts import Act
from extractor.history.names import number_key
from extractor.history.wording import EntryCells, Origin, RateEntry, TableInForce, TableKey, Wording, edited, spots
from extractor.model.amendment import Amendment, Target
from extractor.model.codes import Action, Severity, Status
from extractor.model.finding import Finding, listing

_AMENDS = re.compile(r"внесении|внести|изложи|замени|дополни")


class NotAppliedError(Exception):
    """`touched` are the rates whose value is no longer known. A harmless failure changes no rate that is held."""

    def __init__(self, reason: str, touched: Iterable[EntryCells] = (), harmless: bool = False) -> None:
        super().__init__(reason)
        self.touched = list(touched)
        self.harmless = harmless


@dataclass(frozen=True, eq=False)
class Operation:
    act: Act
    """The amending act."""
    amendment: Amendment
    day: date
    """From which it holds."""
    origin: Origin
    tables: tuple[TableInForce, ...] = ()
    """The annex or the rows that it brings."""
    obstacle: str | None = None
    """Why it cannot be applied to any wording."""
    until: date | None = None
    """The last day of a suspension or of a temporary amendment."""
    slip: str | None = None
    """Where its target is only one slip away from the act that it is bound to: that slip, in words."""

    @property
    def by(self) -> str:
        heading = self.act.heading
        return str(self.act.name) if heading.number or heading.date else "an unnamed act"

    @property
    def target(self) -> Target:
        return self.amendment.target

    @property
    def changes_the_text(self) -> bool:
        """False where it may end, suspend or limit the act, and leave its words as they are."""
        if self.amendment.action is not Action.UNKNOWN:
            return self.amendment.action not in (Action.REPEAL, Action.SUSPEND, Action.RESUME)
        return _AMENDS.search(f"{self.act.heading.title} {self.amendment.wording[:3000]}".lower()) is not None

    def keys(self, wording: Wording) -> list[TableKey]:
        """The tables of the named annex; all where none is named. A lone annex may be printed with no number."""
        annex = number_key(self.target.annex)
        if annex is None or (annex == "1" and all(key.annex is None for key in wording)):
            return list(wording)
        return [key for key in wording if key.annex == annex]

    def keys_of_one_annex(self, wording: Wording) -> list[TableKey]:
        """A clause that names no annex may still name a row that only one annex has."""
        keys = self.keys(wording)
        if self.target.row and len(annexes := {spot.key.annex for spot in self.row(wording)}) == 1:
            return [key for key in keys if key.annex in annexes]
        if len({key.annex for key in keys}) > 1:
            raise NotAppliedError("it names no annex, and the act has several", self.reach(wording))
        return keys

    def row(self, wording: Wording) -> list[EntryCells]:
        return list(spots(wording, self.keys(wording), self.target.row))

    def reach(self, wording: Wording) -> list[EntryCells]:
        """All that it may touch: its row if that is known, and its annex otherwise."""
        return self.row(wording) or list(spots(wording, self.keys(wording)))

    def not_found(self, wording: Wording, what: str) -> NotAppliedError:
        """For a clause that finds nothing to change. Annexes and rows without rates are not in the record."""
        keys = self.keys(wording)
        if not keys:
            return NotAppliedError(f"no rate of annex {self.target.annex or '?'} is loaded", harmless=True)
        if not any(wording[key].entries for key in keys):
            return NotAppliedError("an annex of thresholds can only be restated whole")
        rows = {_row_order(cell.at.row_number) for spot in spots(wording, keys) for cell in spot.cells} - {()}
        if rows and not self.row(wording) and min(rows) < _row_order(self.target.row) < max(rows):
            return NotAppliedError(f"row {self.target.row} holds no rate", harmless=True)
        return NotAppliedError(what, self.reach(wording))

    def stating(self, spot: EntryCells, value: Decimal) -> RateEntry:
        """The entry with a figure that the clause itself prints."""
        update = {"value": value, "status": Status.READ, "candidates": (), "correction": None}
        rate = spot.entry.rate.model_copy(update=update | {"evidence": self.amendment.evidence})
        return spot.entry.restated(spot.cells, rate, self.origin)

    def removing(self, wording: Wording, chosen: list[EntryCells]) -> Wording:
        if kept := [spot for spot in chosen if len(spot.cells) < len(spot.entry.cells)]:
            places = listing(str(spot.entry.rate.place) for spot in kept)
            raise NotAppliedError(f"it strikes out {places}, which other rows repeat", chosen)
        return edited(wording, chosen, lambda spot: None)

    def finding(self, error: NotAppliedError) -> Finding:
        target = self.target
        parts = (
            target.row and f"row {target.row}",
            target.annex and f"annex {target.annex}",
            f"№ {target.number or '?'}",
        )
        where = " of ".join(filter(None, parts))
        file = f" in {self.origin.source.name}" if self.act.sources else ""
        reason = f"{self.slip}, and {error}" if self.slip else error
        verb = "changes no rate in" if error.harmless else "cannot be applied to"
        return Finding(
            code="amendment-outside-rates" if error.harmless else "amendment-not-applied",
            severity=Severity.WARNING if error.harmless else Severity.ERROR,
            annex=target.annex,
            message=f"{self.by} ({self.amendment.action}){file} {verb} {where}: {reason}.",
            evidence=self.amendment.evidence,
        )


def _row_order(row: str | None) -> tuple[int, ...]:
    return tuple(int(part) for part in (row or "").split(".") if part.isdecimal() and len(part) < 9)
