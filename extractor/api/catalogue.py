"""`extractor.Catalogue`. Loading imports the parsers only when it is called, so that a question starts quickly."""

import os
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import date
from itertools import islice
from pathlib import Path
from typing import Self, TypeVar

from extractor.api import arguments
from extractor.api.arguments import Day, FilePath, Several
from extractor.api.choice import RateFilter
from extractor.api.feed import feed_since
from extractor.errors import InputError, NoAnswerError, UsageError
from extractor.history.catalogue import Store, create_catalogue, open_catalogue
from extractor.history.coverage import coverage_of
from extractor.history.listing import listed_acts
from extractor.history.queries import rates_in, why_no_rates
from extractor.history.spans import ALWAYS
from extractor.history.two_days import compare_days
from extractor.model.coverage import Coverage
from extractor.model.diff import DiffOfDays
from extractor.model.feed import Feed
from extractor.model.in_force import ActState, ListedAct, RateInForce
from extractor.model.ingestion import Removal, Summary
from extractor.storage.connection import ChangedWhileReadError

_Answer = TypeVar("_Answer")
_PAUSES_BEFORE_ASKING_AGAIN = (0.01, 0.05, 0.1, 0.2, 0.5, 1.0)
_NEEDS_REVIEW = "needs_review"
ACT_STATES = (*ActState, _NEEDS_REVIEW)


class Catalogue:
    """A catalogue file. Each call opens it anew and sees one state of it, so threads may share the object.

    A day is a `date`, or text such as "2024-08-01" or "01.08.2024". A filter is one value or a list of them, spelled
    as on the command line. The `dimensions` are voltage, group, household, zones, zone, tier and qualifier.
    """

    def __init__(self, path: FilePath, *, read_only: bool = False) -> None:
        self.path = Path(path)
        self.read_only = read_only

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        """No connection outlives a call, so there is nothing to close."""

    def __repr__(self) -> str:
        return f"Catalogue({str(self.path)!r})"

    def ingest(
        self,
        *paths: FilePath | Iterable[FilePath],
        corrections: FilePath | Iterable[FilePath] = (),
        force: bool = False,
        replace: bool = False,
        strict: bool = False,
        jobs: int | None = None,
        scheduler: str | None = None,
        progress: Callable[[int, int], None] | None = None,
    ) -> Summary:
        """Load files, folders and zip archives; the catalogue is made if it is absent.

        With no path, the stored files that are outdated are read again. A file that fails raises nothing: the summary
        lists it. `progress` is called with how many files are done, and how many there are.
        """
        from extractor.batch.cluster import cluster_readers
        from extractor.batch.ingest import Ingestion, IngestOptions
        from extractor.batch.inputs import Inputs
        from extractor.batch.reading import local_readers
        from extractor.corrections.files import GivenCorrections

        named = [Path(path) for path in arguments.each_path(paths)]
        fixes = [Path(path) for path in arguments.each_path([corrections])]
        if replace and not named:
            raise UsageError("--replace needs the files that stand in", "Name them")
        self._check_ingest(named, jobs, scheduler)
        given, inputs = GivenCorrections(fixes), Inputs(named, left_out=fixes)
        with cluster_readers(scheduler) if scheduler else local_readers(jobs) as readers, self._writing() as store:
            ingestion = Ingestion(store, given, IngestOptions(force, replace, strict, progress))
            return ingestion.run(inputs if paths else ingestion.stored_inputs(), readers)

    def remove(self, *files: FilePath | Iterable[FilePath]) -> Removal:
        """Take out stored files, each named by a path, its stored name, or at least 8 digits of its SHA-256."""
        return self._remove(arguments.each_path(files), on_disk=True)

    def rates(
        self,
        on: Day | Iterable[Day],
        *,
        known_on: Day | None = None,
        region: Several = None,
        component: Several = None,
        supplier: Several = None,
        **dimensions: Several,
    ) -> list[RateInForce]:
        """The rates in force on a day. Check `in_doubt` on each. Raises `NoAnswerError` where there is none."""
        days, known, regions = (
            arguments.parse_days(on),
            arguments.optional_day(known_on),
            arguments.region_codes(region),
        )
        if not days:
            raise UsageError("no day is given", "Name one, as 2024-08-01")
        wanted = RateFilter(component, supplier, dimensions)

        def answer(store: Store) -> list[RateInForce]:
            in_force = list(rates_in(store, regions, days, known))
            if rates := list(filter(wanted.takes, in_force)):
                return rates
            if in_force:
                cause = f"none of the {len(in_force)} rates in force on {', '.join(map(str, days))} fits"
                raise NoAnswerError(cause, "Leave out a filter")
            raise _no_rates(store, days, known, regions)

        return self._ask(answer)

    def history(
        self,
        *,
        known_on: Day | None = None,
        region: Several = None,
        component: Several = None,
        supplier: Several = None,
        id: Several = None,
        **dimensions: Several,
    ) -> list[RateInForce]:
        """Each value of the chosen rates, with the days on which it held. Raises `NoAnswerError` if there is none."""
        known, regions, ids = arguments.optional_day(known_on), arguments.region_codes(region), arguments.each_of(id)
        wanted = RateFilter(component, supplier, dimensions)
        rates = self._ask(
            lambda store: [
                rate
                for rate in rates_in(store, regions, (), known)
                if wanted.takes(rate) and (not ids or rate.id in ids)
            ]
        )
        if not rates:
            raise NoAnswerError("the catalogue has no such rate", "Leave out a filter, or see `tariffs list`")
        return sorted(rates, key=_over_time)

    def changes(self, since: str | None = None) -> Feed:
        """What differs from the state that the cursor `since` names; without one, every rate."""
        return self._ask(lambda store: feed_since(store, since))

    def coverage(self, year: int | str, *, region: Several = None) -> Coverage:
        """Which regions, forms and days of a year have sure rates."""
        if not (str(year).isascii() and str(year).isdigit() and len(str(int(year))) == 4):
            raise UsageError(f"{year!r} is not a year", "Write it with four digits, as 2026")
        regions = arguments.region_codes(region)
        return self._ask(lambda store: coverage_of(store, int(year), regions))

    def acts(self, *, region: Several = None, state: Several = None) -> list[ListedAct]:
        """The loaded acts. `state` takes the states of `ListedAct`, and "needs_review"."""
        regions, states = arguments.region_codes(region), arguments.codes_among(state, ACT_STATES, "--state")
        acts = self._ask(lambda store: list(listed_acts(store, regions)))
        return [
            act for act in acts if not states or act.state in states or (act.needs_review and _NEEDS_REVIEW in states)
        ]

    def diff(self, old: Day, new: Day, *, known_on: Day | None = None, region: Several = None) -> DiffOfDays:
        """The rates in force on two days, compared. Raises `NoAnswerError` where neither day has any."""
        days = arguments.parse_day(old), arguments.parse_day(new)
        known, regions = arguments.optional_day(known_on), arguments.region_codes(region)

        def answer(store: Store) -> DiffOfDays:
            diff = compare_days(store, *days, known, regions)
            if not (diff.changes or diff.unchanged):
                raise _no_rates(store, list(dict.fromkeys(days)), known, regions)
            return diff

        return self._ask(answer)

    def _ask(self, question: Callable[[Store], _Answer]) -> _Answer:
        for pause in _PAUSES_BEFORE_ASKING_AGAIN:
            with suppress(ChangedWhileReadError), open_catalogue(self.path) as store:
                return question(store)
            time.sleep(pause)
        with open_catalogue(self.path) as store:
            return question(store)

    @contextmanager
    def _writing(self) -> Iterator[Store]:
        if self.read_only:
            raise UsageError("the catalogue is opened read-only", "Open it for writing", str(self.path))
        with create_catalogue(self.path) as store:
            yield store

    def _remove(self, files: Iterable[FilePath], on_disk: bool) -> Removal:
        from extractor.batch.keeping import remove_files

        self._require_file()
        with self._writing() as store:
            return remove_files(store, [os.fspath(file) for file in files], on_disk)

    def _require_file(self) -> None:
        if not self.path.is_file():
            raise InputError("no such catalogue", "Check the path, or name the documents to load", str(self.path))

    def _check_ingest(self, paths: list[Path], jobs: int | None, scheduler: str | None) -> None:
        from extractor.model.corrections import SUFFIX

        if scheduler is not None and (jobs or not scheduler.strip()):
            raise UsageError("--scheduler takes an address, and no --jobs", "The cluster decides how many workers read")
        if jobs is not None and jobs < 1:
            raise UsageError(f"{jobs} is not a number of workers", "Give 1 or more")
        if not paths:
            self._require_file()
        elif not any(map(os.path.lexists, paths)):
            raise InputError("no such file or folder", "Check the path", str(paths[0]))
        elif all(path.name.lower().endswith(SUFFIX) for path in paths):
            raise UsageError("corrections are loaded with their document", "Name the document", str(paths[0]))


def _no_rates(store: Store, days: list[date], known_on: date | None, regions: list[str]) -> NoAnswerError:
    reasons = "; ".join(islice((why for day in days for why in why_no_rates(store, day, known_on, regions)), 3))
    where = (f" in {', '.join(regions)}" if regions else "") + (f" as known on {known_on}" if known_on else "")
    cause = f"no rate is in force on {' or '.join(map(str, days))}{where}{f': {reasons}' if reasons else ''}"
    return NoAnswerError(cause, "See the loaded acts with `tariffs list`")


def _over_time(rate: RateInForce) -> tuple[object, ...]:
    """The values of one rate stand together, whatever their tariff periods."""
    return rate.region or "", rate.place._replace(period=ALWAYS).order(), rate.applies_from
