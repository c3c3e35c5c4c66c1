"""The compound file that holds an old Word or Excel document."""

import io
import struct

import olefile

from extractor.readers.refusals import damaged, unknown_format

_HEADER = 512


def read_compound(data: bytes, names: tuple[str, ...]) -> tuple[str, bytes]:
    """The name and content of the first of these streams that the file has."""
    _check_header(data)
    try:
        with olefile.OleFileIO(io.BytesIO(data)) as storage:
            name = next(filter(storage.exists, names), None)
            if name is None:
                raise unknown_format("an office file") if storage.listdir() else damaged("no directory")
            size = storage.get_size(name)
            stream = storage.openstream(name).read() if size <= len(data) else b""
    except (OSError, ValueError, IndexError, OverflowError, RecursionError, struct.error) as error:
        raise damaged(str(error)) from None
    if len(stream) < size:
        raise damaged(f"the stream {name} is incomplete")
    return name, stream


def _check_header(data: bytes) -> None:
    """Both olefile and calamine trust these counts, and would loop or allocate by them."""
    if len(data) < 3 * _HEADER:
        raise damaged("no directory")
    shift, *sector_counts = struct.unpack_from("<H8xII16xI4xI", data, 30)
    if shift not in (9, 12) or max(sector_counts) << shift > len(data):
        raise damaged("a wrong header")
