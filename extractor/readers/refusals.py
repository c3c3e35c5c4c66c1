"""The errors that several containers share."""

from extractor.errors import InputError


def damaged(detail: str) -> InputError:
    detail = " ".join(detail.split())[:160].rstrip(".")
    return InputError(f"the file is cut short or damaged ({detail})", "Download or save it again")


def password_protected() -> InputError:
    return InputError("the file is protected by a password", "Open it and save a copy without the password")


def unknown_format(kind: str) -> InputError:
    return InputError(f"this is {kind} in no format that can be read", "Save the document as PDF, DOCX, XLSX or text")
