"""Our whole job on a born-digital PDF beside its peers, in one warm process; then growth with the number of pages.

python -m benchmarks.pdf [FILE.pdf...] [--runs N]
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
from pathlib import Path

import camelot
import pdfplumber
import pypdfium2 as pdfium

from benchmarks.scan import READ_ONE
from extractor.pipeline import read_bytes
from tests.readers.paged.printing import network_decree, print_pdf

SHARED = Path(__file__).parents[2] / "shared"
REFERENCES = (
    SHARED / "decrees" / "arkhangelsk-2022-15-e-1.pdf",
    SHARED / "other-acts" / "bashkortostan-2025-306-connection.pdf",
    SHARED / "other-acts" / "togliatti-2011-4190-housing.pdf",
)


def ours(data):
    read_bytes(data, "decree.pdf")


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
    "pypdfium2, text alone": bare_text,
    "ours, PDF to validated record": ours,
    "camelot, lattice by vectors": with_camelot,
    "pdfplumber, text and tables": with_pdfplumber,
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
    pages = page_count(data)
    times = dict(zip(JOBS, seconds(JOBS.values(), data, runs), strict=True))
    print(f"{name}, {pages} pages")
    for label, taken in times.items():
        ratio = times["pdfplumber, text and tables"] / taken
        print(f"  {label:32}{1000 * taken / pages:8.1f} ms a page{ratio:7.1f} times pdfplumber's speed")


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
            memory = subprocess.check_output([sys.executable, "-c", READ_ONE, str(path), "1"], encoding="utf-8")
        print(f"  {pages:4} pages{1000 * seconds([ours], long, 1)[0] / pages:8.1f} ms a page, peak {memory.strip()} MB")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="*", type=Path, default=[path for path in REFERENCES if path.exists()])
    parser.add_argument("--runs", type=int, default=5)
    arguments = parser.parse_args()
    documents = {path.name: path.read_bytes() for path in arguments.files}
    documents["an invented decree, nearly all figures"] = print_pdf(network_decree(0, years=10))
    for name, data in documents.items():
        compare(name, data, arguments.runs)
    growth(*next(iter(documents.items())))


if __name__ == "__main__":
    main()
