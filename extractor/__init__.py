"""Russian regional electricity tariff decrees to validated records. Only the names listed here are public."""

from extractor.errors import InputError, NoAnswerError, TariffsError, UsageError
from extractor.model.finding import Finding
from extractor.model.record import Record
from extractor.pipeline import extract, findings_for
from extractor.version import __version__

__all__ = [
    "Finding",
    "InputError",
    "NoAnswerError",
    "Record",
    "TariffsError",
    "UsageError",
    "__version__",
    "extract",
    "findings_for",
]
