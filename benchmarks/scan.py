"""Accuracy of OCR on simulated scans, and its speed beside whole-page Tesseract.

python -m benchmarks.scan              2,000 rates each at 150 to 300 dpi, at 100 to 120, and in any layout; speed
python -m benchmarks.scan --rates 200 --no-speed
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from extractor.pipeline import read_bytes
from extractor.readers.document import ReadOptions
from extractor.readers.scan.install import missing_for_ocr
from tests.readers.paged.browser import find_browser, launched

REFERENCE = Path(__file__).parents[2] / "shared" / "decrees" / "arkhangelsk-2022-15-e-1.scan-skewed.pdf"

# Prints the peak memory in MB. Windows has no module for it.
READ_ONE = """
import sys
from pathlib import Path
from extractor.pipeline import read_path
from extractor.readers.document import ReadOptions
read_path(Path(sys.argv[1]), ReadOptions(jobs=int(sys.argv[2])))
status = Path("/proc/self/status")
print(int(status.read_text().split("VmHWM:")[1].split()[0]) // 1024 if status.exists() else "?")
"""


def tally(rates, stated, record):
    """A value that stands in a place where the decree has another, or none, is wrong."""
    found = stated(record)
    right = len(found.items() & rates.items())
    silent = 0 if record.has_errors else len(rates) - right
    return Counter(rates=len(rates), right=right, wrong=len(found) - right, silent=silent)


def accuracy(rates, lowest, highest, seed, tab=None):
    from tests.readers.paged.random_scans import random_scan
    from tests.readers.paged.scanner import save_pages

    total = Counter()
    while total["rates"] < rates:
        truth, pages, damage = random_scan(seed, lowest, highest, tab)
        counts = tally(*truth, read_bytes(save_pages(pages, "TIFF", damage.dpi), "scan.tif", ReadOptions()))
        if counts["right"] < counts["rates"] or counts["wrong"]:
            print(f"  seed {seed}, {damage.dpi} dpi: {dict(counts)}", file=sys.stderr)
        total += counts
        seed += 1
    print(
        f"{'any layout' if tab else 'usual layouts'}, {lowest} to {highest} dpi: "
        f"{total['right']} of {total['rates']} rates right "
        f"({total['right'] / total['rates']:.1%}), {total['wrong']} wrong, {total['silent']} missed with no error"
    )
    return total


def timed(command):
    start = time.perf_counter()
    done = subprocess.run(command, env=os.environ | {"OMP_THREAD_LIMIT": "1"}, capture_output=True, check=True)
    return time.perf_counter() - start, done.stdout.decode("utf-8", "replace").strip()


def speed(name, path, folder):
    """Whole commands, start-up included. Tesseract reads no PDF, so it gets the same pages as a TIFF."""
    import pypdfium2 as pdfium

    with pdfium.PdfDocument(path) as pdf:
        pages = [next(page.get_objects()).get_bitmap().to_pil().copy() for page in pdf]
    pages[0].save(folder / "pages.tif", save_all=True, append_images=pages[1:])
    one, memory = timed([sys.executable, "-c", READ_ONE, str(path), "1"])
    two, memory_of_two = timed([sys.executable, "-c", READ_ONE, str(path), "2"])
    print(f"{name}, {len(pages)} pages")
    print(f"  one core {one:.1f} s, {memory} MB; two cores {two:.1f} s ({one / two:.2f} times), {memory_of_two} MB")
    if shutil.which("tesseract"):
        plain, _ = timed(["tesseract", str(folder / "pages.tif"), "-", "-l", "rus"])
        print(f"  tesseract -l rus {plain:.1f} s; we take {one / plain:.2f} of that")


def compare_speed():
    from tests.readers.paged.random_scans import random_scan
    from tests.readers.paged.scanner import save_pages

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if REFERENCE.exists():
            speed(REFERENCE.name, REFERENCE, folder)
        pages = [page.convert("L") for seed in (0, 4, 7, 8) for page in random_scan(seed, 200, 200)[1]]
        (folder / "invented.pdf").write_bytes(save_pages(pages, "PDF"))
        speed("invented decrees, nearly all figures", folder / "invented.pdf", folder)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--rates", type=int, default=2000, help="rates in each set; 0 for speed alone")
    parser.add_argument("--seed", type=int, default=1000)
    parser.add_argument("--no-speed", action="store_true")
    arguments = parser.parse_args()
    if remedy := missing_for_ocr():
        print(f"The OCR benchmark is skipped. {remedy}.")
        return 0
    wrong = 0
    if arguments.rates:
        wrong += accuracy(arguments.rates, 150, 300, arguments.seed)["wrong"]
        wrong += accuracy(arguments.rates, 100, 120, arguments.seed)["wrong"]
    if arguments.rates and find_browser():
        with launched() as browser:
            wrong += accuracy(arguments.rates, 150, 300, arguments.seed, browser.new_page())["wrong"]
    if not arguments.no_speed:
        compare_speed()
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(main())
