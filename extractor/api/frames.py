"""`extractor.rates_frame`: flat rates for pandas."""

import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

from extractor.api.arguments import Day, FilePath, each_path, optional_day, parse_days
from extractor.corrections.files import GivenCorrections
from extractor.errors import InputError
from extractor.pipeline import extract

if TYPE_CHECKING:
    import pandas


def rates_frame(
    *paths: FilePath | Iterable[FilePath], on: Day | None = None, known_on: Day | None = None
) -> "pandas.DataFrame":
    """The rows of `tariffs export`, from documents, saved records, folders, archives or catalogues.

    `value` holds `Decimal` objects, and None where unresolved. `on` keeps the rates of one day, and `known_on` the
    acts dated by then. Raises `InputError` for the first file that cannot be read.
    """
    # `import extractor` must stay quick.
    import pandas

    from extractor.batch.rows import RowSource
    from extractor.export.flat import COLUMNS
    from extractor.export.tables import DATE_COLUMNS, plain

    source = RowSource(extract, GivenCorrections([]), _raise, days=parse_days(on), known_on=optional_day(known_on))
    frame = pandas.DataFrame(map(plain, source.rows(map(Path, each_path(paths)))), columns=list(COLUMNS))
    for warning in source.unapplied():
        warnings.warn(warning, stacklevel=2)
    types = dict.fromkeys(DATE_COLUMNS, "datetime64[s]") | {
        "half_year": "Int8",
        "zones": "Int8",
        "vat_included": "boolean",
    }
    return frame.astype(types)


def _raise(error: InputError) -> NoReturn:
    raise error
