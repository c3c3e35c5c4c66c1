"""Small pictures of the pages of a PDF or a scan, for a person to look at."""

import base64
import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial
from typing import Any

from PIL import Image

from extractor.readers.formats import Format
from extractor.readers.pdf.library import open_pdf
from extractor.readers.scan.images import image_pages

_Drawn = tuple[Image.Image, float, float]
_Pages = dict[int, Callable[[], _Drawn]]

_BYTES_FOR_ALL = 2_900_000
"""Base64 makes this 3.9 MB, which leaves a review page under 5 MB."""
_MOST_PAGES = 80
_LONGEST_SIDE = 1700
_STEPS = ((1.0, 45), (0.85, 30), (0.7, 25), (0.58, 20), (0.45, 15), (0.3, 10))
"""Scale and WebP quality, tried in turn until a page fits its share."""


def page_pictures(data: bytes, found: Format, cited: Sequence[int]) -> list[dict[str, Any]]:
    """Each page's number, its size in the units of evidence boxes, and its picture as a data URL."""
    pictures: list[dict[str, Any]] = []
    room = _BYTES_FOR_ALL
    with (_pdf_pages if found is Format.PDF else _image_pages)(data) as pages:
        numbers = _chosen(len(pages), cited)
        for done, number in enumerate(numbers):
            image, width, height = pages[number]()
            picture = _compressed(image, room // (len(numbers) - done))
            room -= len(picture)
            url = "data:image/webp;base64," + base64.b64encode(picture).decode()
            pictures.append({"page": number, "width": width, "height": height, "url": url})
    return sorted(pictures, key=lambda picture: picture["page"])


@contextmanager
def _pdf_pages(data: bytes) -> Iterator[_Pages]:
    def draw(index: int) -> _Drawn:
        # Opened anew for each page, or PDFium would keep every page's image.
        with open_pdf(data) as pdf, closing(pdf[index]) as page:
            width, height = page.get_size()
            with closing(page.render(scale=_LONGEST_SIDE / max(width, height), grayscale=True)) as bitmap:
                return bitmap.to_pil().copy(), width, height

    with open_pdf(data) as whole:
        count = len(whole)
    yield {index + 1: partial(draw, index) for index in range(count)}


@contextmanager
def _image_pages(data: bytes) -> Iterator[_Pages]:
    def draw(number: int) -> _Drawn:
        picture = sources[number]()
        page = Image.fromarray(picture.pixels)
        return page, page.width * picture.to_shown.a, page.height * picture.to_shown.d

    with image_pages(data) as (_, sources):
        yield {number: partial(draw, number) for number in sources}


def _chosen(count: int, cited: Sequence[int]) -> list[int]:
    """Cited pages come last, so that they get the room that the others left."""
    beside = [page + step for page in cited for step in (-1, 1)]
    ranked = dict.fromkeys(page for page in (*cited, *beside, *range(1, count + 1)) if 1 <= page <= count)
    return list(ranked)[:_MOST_PAGES][::-1]


def _compressed(image: Image.Image, share: int) -> bytes:
    grey = image.convert("L")
    grey.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    # The grain of scanned paper would take most of the bytes. The commonest tone is the paper's.
    tones = grey.histogram()
    white = max(range(128, 256), key=tones.__getitem__) * 0.92
    grey = grey.point([min(255, round(tone * 255 / white)) for tone in range(256)])
    for scale, quality in _STEPS:
        buffer = io.BytesIO()
        size = max(round(grey.width * scale), 1), max(round(grey.height * scale), 1)
        grey.resize(size, Image.Resampling.LANCZOS).save(buffer, "WEBP", quality=quality, method=2)
        if buffer.tell() <= share:
            break
    return buffer.getvalue()
