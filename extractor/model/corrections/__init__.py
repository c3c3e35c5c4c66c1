"""The corrections file: what a person changed in one document's record, and why."""

SUFFIX = ".corrections.json"
"""`decree.pdf.corrections.json` belongs to `decree.pdf`."""
