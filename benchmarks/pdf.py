"""Our whole job on a born-digital PDF beside its peers, in one warm process; then growth with the number of pages.

python -m benchmarks.pdf [FILE.pdf...] [--runs N]

Without files it takes each act of ../shared/whole-acts as it is, as a browser prints it with rulings, and without
them; then the Arkhangelsk decree. Where ../shared is absent it takes an invented decree.
"""

import argparse
import gc
import io
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from functools import cache
from pathlib import Path

import camelot
import pdfplumber
import pypdfium2 as pdfium

from extractor.pipeline import read_bytes
from extractor.readers.document import ReadOptions
from extractor.readers.read import read_document
from tests.readers.paged.browser import find_browser, launched
from tests.readers.paged.printing import network_decree, print_pdf
from tests.readers.paged.reprint import reprinted

SHARED = Path(__file__).parents[2] / "shared"
ACTS = SHARED / "whole-acts"
ARKHANGELSK = SHARED / "decrees" / "arkhangelsk-2022-15-e-1.pdf"
UNRULED = "by a browser, unruled"
TARGETS = {"ruled": 10, "unruled": 4}
"""The least that pdfplumber's time divided by ours should be."""
READ_ONE = """
import sys
from pathlib import Path
from extractor.pipeline import read_path
read_path(Path(sys.argv[1]))
status = Path("/proc/self/status")
print(int(status.read_text().split("VmHWM:")[1].split()[0]) // 1024 if status.exists() else "?")
"""
"""Prints the peak memory in MB. A child's `ru_maxrss` would start from that of this process."""


def documents():
    if not ARKHANGELSK.exists():
        return {"an invented decree": print_pdf(network_decree(0, years=10))}
    found = {path.stem: path.read_bytes() for path in (ARKHANGELSK, *sorted(ACTS.glob("*.pdf")))}
    if not find_browser():
        print("There is no Chromium on PATH, so no act is printed by a browser.")
        return found
    with launched() as browser:
        tab = browser.new_page()
        for ruled, style in ((True, "by a browser"), (False, UNRULED)):
            for path in sorted(ACTS.glob("*.docx")):
                found[f"{path.stem} {style}"] = reprinted(tab, path.read_bytes(), ruled=ruled)
    return found


def ours(data):
    return read_bytes(data, "decree.pdf")


def ours_with_no_label_known(data):
    """Labels and words are remembered from one document to the next, which flatters a document that is read again."""
    for remembered in bounded_caches(len(sys.modules)):
        remembered.cache_clear()
    return ours(data)


@cache
def bounded_caches(modules_loaded):
    """They are looked for again whenever more modules have been loaded."""
    modules = [module for name, module in sys.modules.items() if name.startswith("extractor.")]
    functions = [one for module in modules for one in vars(module).values() if hasattr(type(one), "cache_clear")]
    return {one for one in functions if one.cache_parameters()["maxsize"]}


def our_reading(data):
    read_document(data, ReadOptions())


def bare_text(data):
    with pdfium.PdfDocument(data) as pdf:
        for page in pdf:
            page.get_textpage().get_text_range()
            page.close()


def with_pdfplumber(data):
    with pdfplumber.open(io.BytesIO(data)) as pdf:
        for page in pdf.pages:
            page.extract_text()
            page.extract_tables()
            page.close()


def with_camelot(data):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        camelot.read_pdf(io.BytesIO(data), pages="all", flavor="lattice", engine="vector")


JOBS = {
    "bare text": bare_text,
    "reading": our_reading,
    "whole job": ours,
    "camelot": with_camelot,
    "no caches": ours_with_no_label_known,
    "pdfplumber": with_pdfplumber,
}


def seconds(jobs, data, runs):
    """Each job's median processor time, after a round to warm up. They take turns, so that drift hits all alike."""
    times = {job: [] for job in jobs}
    for _ in range(runs + 1):
        for job, taken in times.items():
            gc.collect()  # Or one job would pay for another's garbage.
            start = time.process_time()
            job(data)
            taken.append(time.process_time() - start)
    return [statistics.median(taken[1:]) for taken in times.values()]


def page_count(data):
    with pdfium.PdfDocument(data) as pdf:
        return len(pdf)


def compare(name, data, runs):
    """Print a row of the table, and give pdfplumber's time divided by ours."""
    pages = page_count(data)
    rates = sum(rate.value is not None for schedule in ours(data).schedules for rate in schedule.rates)
    times = dict(zip(JOBS, seconds(JOBS.values(), data, runs), strict=True))
    ratio = times["pdfplumber"] / times["whole job"]
    columns = "".join(f"{1000 * taken / pages:11.1f}" for taken in times.values())
    print(f"{name:44}{pages:6}{rates:6}{columns}{ratio:8.1f}", flush=True)
    return ratio


def summarise(ratios):
    for kind, target in TARGETS.items():
        if own := [ratio for name, ratio in ratios.items() if name.endswith(UNRULED) == (kind == "unruled")]:
            verdict = "met" if min(own) >= target else "MISSED"
            print(
                f"{kind}: {min(own):.1f} to {max(own):.1f} times pdfplumber's speed; the target {target} is {verdict}"
            )


def repeated(data, pages):
    saved = io.BytesIO()
    with pdfium.PdfDocument(data) as source, pdfium.PdfDocument.new() as long:
        while len(long) < pages:
            long.import_pages(source, list(range(min(len(source), pages - len(long)))))
        long.save(saved)
    return saved.getvalue()


def growth(name, data):
    print(f"{name}, repeated")
    for pages in (50, 500):
        long = repeated(data, pages)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "long.pdf")
            path.write_bytes(long)
            memory = subprocess.check_output([sys.executable, "-c", READ_ONE, str(path)], encoding="utf-8")
        print(f"  {pages:4} pages{1000 * seconds([ours], long, 1)[0] / pages:8.1f} ms a page, peak {memory.strip()} MB")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--runs", type=int, default=5)
    arguments = parser.parse_args()
    chosen = {path.name: path.read_bytes() for path in arguments.files} or documents()
    print("Milliseconds of processor time a page. The ratio is pdfplumber's time divided by our whole job's.")
    print(f"{'document':44}{'pages':>6}{'rates':>6}{''.join(f'{label:>11}' for label in JOBS)}{'ratio':>8}")
    summarise({name: compare(name, data, arguments.runs) for name, data in chosen.items()})
    growth(*next(iter(chosen.items())))


if __name__ == "__main__":
    main()
