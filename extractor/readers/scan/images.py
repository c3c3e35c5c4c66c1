"""TIFF, PNG and JPEG files."""

import io
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING

from extractor import limits
from extractor.errors import InputError
from extractor.readers.document import Document, ReadOptions
from extractor.readers.paged.assemble import assemble
from extractor.readers.paged.geometry import Affine
from extractor.readers.scan.install import missing_for_ocr

if TYPE_CHECKING:
    from PIL.Image import Image

    from extractor.readers.scan.picture import Picture

_PILLOW_LOCK = threading.Lock()


def read_image(data: bytes, options: ReadOptions) -> Document:
    if remedy := missing_for_ocr():
        raise InputError("the file is a scan and needs OCR", remedy)
    from extractor.readers.scan.pages import read_scans

    with image_pages(data) as (format_name, sources):
        return assemble(format_name, read_scans(sources, options))


@contextmanager
def image_pages(data: bytes) -> Iterator[tuple[str, dict[int, Callable[[], "Picture"]]]]:
    """The file's format, and for each page a function that decodes it."""
    from PIL import Image

    with _decoding():
        image = Image.open(io.BytesIO(data), formats=("TIFF", "PNG", "JPEG"))
    with image:
        with _decoding():
            frames = list(_page_frames(image))
        # Cameras write JPEG with a preview attached, which Pillow calls MPO.
        format_name = str(image.format).lower().replace("mpo", "jpeg")
        yield format_name, {number: partial(_picture, image, frame) for number, frame in enumerate(frames, 1)}


@contextmanager
def _decoding() -> Iterator[None]:
    """One thread at a time, and under our limit on pixels in place of Pillow's."""
    from PIL import Image

    with _PILLOW_LOCK, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        warnings.filterwarnings("error", "Corrupt EXIF data.  Expecting to read 2 |Truncated File Read")
        theirs, Image.MAX_IMAGE_PIXELS = Image.MAX_IMAGE_PIXELS, None
        try:
            yield
        except (OSError, ValueError, SyntaxError, EOFError, TypeError, KeyError, UserWarning) as error:
            raise InputError("the image is cut short or corrupt", "Download or scan it again") from error
        finally:
            Image.MAX_IMAGE_PIXELS = theirs


def _page_frames(image: "Image") -> Iterator[int]:
    """Only a TIFF has pages, and its thumbnails are none."""
    for frame in range(limits.PAGES.value + 1 if image.format == "TIFF" else 1):
        try:
            image.seek(frame)
        except EOFError:
            return
        limits.PAGES.enforce(frame + 1)
        limits.PIXELS.enforce(image.width * image.height / 1e6)
        if not (frame and getattr(image, "tag_v2", {}).get(254, 0) & 1):
            yield frame


def _picture(image: "Image", frame: int) -> "Picture":
    import numpy as np
    from PIL import Image, ImageOps

    from extractor.readers.scan.picture import LONGEST_SIDE, Picture

    with _decoding():
        image.seek(frame)
        page = ImageOps.exif_transpose(image)
        across, down = (float(density) or 1.0 for density in image.info.get("dpi", (1, 1)))
    if page.mode.startswith("I"):
        page = Image.fromarray((np.asarray(page) >> 8).astype(np.uint8))
    elif page.has_transparency_data:
        page = Image.alpha_composite(Image.new("RGBA", page.size, "white"), page.convert("RGBA"))
    page = page.convert("L" if page.mode in ("1", "L", "F") else "RGB")
    width, height = page.size
    # A fax has half as many dots down as across.
    stretch = across / down if 0.3 < across / down < 3 else 1.0
    scale = min(1.0, LONGEST_SIDE / max(width, height * stretch))
    page = page.resize((max(round(width * scale), 1), max(round(height * scale * stretch), 1)))
    return Picture(np.asarray(page), Affine(a=width / page.width, d=height / page.height))
