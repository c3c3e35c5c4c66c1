"""Reading and writing whole files, with errors that a user can act on."""

import os
from pathlib import Path
from typing import BinaryIO

from extractor import limits
from extractor.errors import InputError, naming


def read_stream(stream: BinaryIO) -> bytes:
    """Read to the end, but never more than the size limit allows."""
    chunks: list[bytes] = []
    size = 0
    while chunk := stream.read(limits.MEGABYTE):
        size += len(chunk)
        limits.FILE_SIZE.enforce(size / limits.MEGABYTE)
        chunks.append(chunk)
    return b"".join(chunks)


def read_file(path: Path) -> bytes:
    with naming(str(path)):
        try:
            if path.is_dir():
                raise InputError("this is a folder", "Name a file in it")
            limits.FILE_SIZE.enforce(path.stat().st_size / limits.MEGABYTE)
            with path.open("rb") as stream:
                return read_stream(stream)
        except FileNotFoundError:
            raise InputError("no such file", "Check the path") from None
        except OSError as error:
            raise InputError(f"cannot be read ({error.strerror})", "Check the path and its permissions") from None


def write_atomically(path: Path, data: bytes) -> None:
    """Leave either the old file or the whole new one, whatever happens on the way."""
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # A device or a pipe must not be replaced.
        else:
            _replace(path.resolve(), data)
    except OSError as error:
        remedy = "Check that the folder exists, is writable and has room"
        raise InputError(f"cannot be written ({error.strerror})", remedy, str(path)) from None


def _replace(path: Path, data: bytes) -> None:
    draft = path.with_name(f".tariffs-{os.urandom(6).hex()}.part")
    try:
        with draft.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if path.exists():
            draft.chmod(path.stat().st_mode)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
