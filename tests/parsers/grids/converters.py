"""Random decrees as real converters turn them into text, and as a browser prints them without rulings."""

import subprocess
from pathlib import Path

import pypdfium2 as pdfium

from extractor.russian.letters import letters_and_digits
from tests.readers.paged.browser import typeset

_NO_RULINGS = "<style>td {border: 0 !important; padding-left: 7px; padding-right: 7px}</style>"


class _UnruledTab:
    def __init__(self, tab):
        self._tab, self.pdf = tab, tab.pdf

    def set_content(self, page):
        self._tab.set_content(page + _NO_RULINGS)


def converted(tab, seed, folder):
    """Each converter's output by its name, with the rates and the function that gives a record's."""
    pdf, rates, stated = typeset(_UnruledTab(tab), seed)
    Path(folder, f"{seed}.html").write_text(tab.content(), "utf-8")
    outputs = {"PDF without rulings": pdf, "copy from a browser": copied_from(tab), **texts_of(pdf)}
    return outputs, _by_letters(rates), lambda record: _by_letters(stated(record))


def copied_from(tab):
    return tab.evaluate("getSelection().selectAllChildren(document.body), `${getSelection()}`").encode()


def texts_of(pdf):
    with pdfium.PdfDocument(pdf) as document:
        viewer = "\n".join(page.get_textpage().get_text_range().replace("\ufffe", "-\n") for page in document)
    return {
        "copy from a PDF viewer": viewer.encode(),
        "pdftotext -layout": _pdftotext(pdf, "-layout"),
        "pdftotext": _pdftotext(pdf),
    }


def saved_as_text(folder):
    """What the word processor of LibreOffice makes of each HTML or DOCX file in the folder, by the file's stem."""
    pages = sorted([*Path(folder).glob("*.html"), *Path(folder).glob("*.docx")])
    command = ["soffice", f"-env:UserInstallation={Path(folder, 'profile').as_uri()}", "--headless", "--writer"]
    command += ["--convert-to", "txt:Text (encoded):UTF8", "--outdir", folder]
    # LibreOffice passes over all but some 250 of its arguments.
    for start in range(0, len(pages), 200):
        subprocess.run([*command, *pages[start : start + 200]], check=True, capture_output=True)
    return {page.stem: page.with_suffix(".txt").read_bytes() for page in pages}


def _pdftotext(pdf, *options):
    return subprocess.run(["pdftotext", *options, "-", "-"], input=pdf, check=True, capture_output=True).stdout


def _by_letters(rates):
    """`pdftotext` takes the hyphen out of a name that wraps at it."""
    return {
        tuple(letters_and_digits(part) if isinstance(part, str) and "«" in part else part for part in key): value
        for key, value in rates.items()
    }
