"""The share of rates that is found in flattened tables, and how time grows with the rows.

python -m benchmarks.grids [--decrees N] [--converted N] [--first-seed N]
"""

import argparse
import shutil
import tempfile
import time
from collections import Counter, defaultdict

from extractor.pipeline import read_bytes
from tests.decrees.layouts import stated
from tests.parsers.grids.converters import converted, saved_as_text
from tests.parsers.grids.flattening import SEPARATORS, flattened, long_table
from tests.readers.paged.browser import find_browser, launched

ROWS = 100


def tally(record, found, rates, determined):
    return Counter(
        rates=len(determined),
        found=len(found.items() & determined.items()),
        wrong=len(found.items() - rates.items()),
        silent=int(found != rates and not record.has_errors),
    )


def report(title, tallies):
    print(f"{title:28}{'rates':>7}{'found':>8}{'wrong':>7}{'decrees short with no error':>29}")
    for name, one in tallies.items():
        print(f"  {name:26}{one['rates']:7}{one['found'] / one['rates']:8.1%}{one['wrong']:7}{one['silent']:29}")


def random_mixes(seeds):
    tallies = {name: Counter() for name in SEPARATORS}
    for decree in map(flattened, seeds):
        record = read_bytes(decree.text.encode(), "decree.txt")
        tallies[decree.ways.separator].update(tally(record, stated(record), decree.rates, decree.determined))
    tallies = {name: one for name, one in tallies.items() if one}
    report(f"{len(seeds)} random mixes", tallies | {"all (target: 95%, 0, 0)": sum(tallies.values(), Counter())})


def real_converters(seeds):
    if not (find_browser() and shutil.which("pdftotext") and shutil.which("soffice")):
        print("The real converters need Chromium, pdftotext and LibreOffice on PATH.")
        return
    with tempfile.TemporaryDirectory() as folder, launched() as browser:
        tab = browser.new_page()
        decrees = {seed: converted(tab, seed, folder) for seed in seeds}
        for seed, text in saved_as_text(folder).items():
            decrees[int(seed)][0]["saved as text"] = text
    tallies = defaultdict(Counter)
    for outputs, rates, rates_of in decrees.values():
        for name, data in outputs.items():
            record = read_bytes(data, "decree")
            tallies[name].update(tally(record, rates_of(record), rates, rates))
    report(f"{len(seeds)} converted decrees", tallies)


def seconds(pairs, separator):
    data = long_table(pairs, separator).encode()
    start = time.process_time()
    record = read_bytes(data, "decree.txt")
    taken = time.process_time() - start
    assert len(stated(record)) == 6 * pairs, separator
    return taken


def growth():
    print(f"{'processor time':28}{ROWS:7} rows{10 * ROWS:7} rows  ratio (10 is linear)")
    for separator in (*SEPARATORS, "aligned"):
        seconds(2, separator)
        short, long = seconds(ROWS, separator), seconds(10 * ROWS, separator)
        print(f"  {separator:26}{1000 * short:9.0f} ms{1000 * long:9.0f} ms{long / short:7.1f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--decrees", type=int, default=1000, help="random mixes of flattenings")
    parser.add_argument("--converted", type=int, default=60, help="decrees for the real converters")
    parser.add_argument("--first-seed", type=int, default=10_000)
    arguments = parser.parse_args()
    random_mixes(range(arguments.first_seed, arguments.first_seed + arguments.decrees))
    if arguments.converted:
        real_converters(range(arguments.first_seed, arguments.first_seed + arguments.converted))
    growth()


if __name__ == "__main__":
    main()
