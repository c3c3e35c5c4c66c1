"""`tariffs list`."""

import sys
from collections.abc import Sequence

from pydantic import TypeAdapter

from extractor.cli import options
from extractor.cli.output import Format, console, print_table
from extractor.cli.rates_view import report
from extractor.export.diff_tables import TextTable
from extractor.history.catalogue import open_catalogue
from extractor.history.listing import listed_acts
from extractor.model.in_force import ListedAct


def command(
    db: options.CatalogueOption,
    region: options.RegionOption = None,
    output_format: options.FormatOption = Format.TABLE,
) -> None:
    """List a catalogue's acts, their state, and what was found across them.

    Example: tariffs list --db tariffs.db --region RU-PNZ
    """
    code = options.region_code(region)
    with open_catalogue(db) as catalogue:
        acts = tuple(listed_acts(catalogue, code))
    if output_format is Format.JSON:
        print(TypeAdapter(Sequence[ListedAct]).dump_json(acts, indent=2).decode())
    elif acts:
        headers = ("region", "number", "date", "kind", "state", "rates", "amends", "review", "file")
        out = console()
        table = TextTable.of("", headers, [_row(act) for act in acts]).within(out.width, ("file", "rates", "kind"))
        print_table(out, table.headers, table.rows, figures=("rates", "date"))
    else:
        print(f"tariffs: the catalogue has no document{f' of {code}' if code else ''}.", file=sys.stderr)
    report(finding for act in acts for finding in act.findings)


def _row(act: ListedAct) -> tuple[object, ...]:
    more = f" +{len(act.sources) - 1}" if len(act.sources) > 1 else ""
    return (
        act.region,
        act.number,
        act.date,
        act.kind,
        f"repealed from {act.repealed_from}" if act.repealed_from else act.state.replace("_", " "),
        act.rates or None,
        ", ".join(one.number or "?" for one in act.amends),
        "needed" if act.needs_review else None,
        act.sources[0].name + more,
    )
