"""A simulated scanner."""

import io
from dataclasses import dataclass

import numpy as np
import pypdfium2 as pdfium
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont


@dataclass(frozen=True)
class Damage:
    dpi: int = 200
    skew: float = 0.0
    """Degrees; 90 and 180 turn the page."""
    noise: float = 0.0
    blur: float = 0.0
    jpeg: int = 0
    """Quality, or 0 for none."""
    bilevel: bool = False
    stamp: tuple[int, int, int] | None = None
    """The colour of a round seal over the figures."""


def scan_pages(pdf, damage, seed=0):
    chance = np.random.default_rng(seed)
    with pdfium.PdfDocument(pdf) as document:
        # Drawn finer and then reduced, as a sensor averages what it sees.
        pages = [page.render(damage.dpi / 36, grayscale=True).to_pil().copy() for page in document]
    return [_damaged(page, damage, chance) for page in pages]


def _damaged(page, damage, chance):
    page = page.rotate(damage.skew, Image.Resampling.BILINEAR, expand=True, fillcolor=255).reduce(2)
    if damage.stamp:
        page = ImageChops.multiply(page.convert("RGB"), _seal(page.size, damage, chance))
    if damage.blur:
        page = page.filter(ImageFilter.GaussianBlur(damage.blur))
    if damage.noise:
        pixels = np.asarray(page) * np.float32(0.88) + 15
        grain = chance.normal(0, damage.noise, pixels.shape[:2]).astype(np.float32)
        pixels += grain[..., None] if pixels.ndim == 3 else grain
        page = Image.fromarray(pixels.clip(0, 255).astype(np.uint8))
    if damage.bilevel:
        return page.convert("L").point(lambda shade: 255 * (shade > 160)).convert("1")
    if damage.jpeg:
        saved = io.BytesIO()
        page.save(saved, "JPEG", quality=damage.jpeg)
        page = Image.open(saved)
    return page


def _seal(size, damage, chance):
    seal = Image.new("RGB", size, "white")
    pen = ImageDraw.Draw(seal)
    x, y, radius = size[0] * chance.uniform(0.5, 0.85), size[1] * chance.uniform(0.35, 0.55), damage.dpi * 0.78
    for share in (1, 0.95, 0.62):
        pen.circle((x, y), radius * share, outline=damage.stamp, width=damage.dpi // 70)
    font = ImageFont.load_default(damage.dpi // 9)
    for index, letter in enumerate("OGRN 1025700831947 * SEAL OF OFFICE * "):
        angle = index / 38 * 2 * np.pi
        pen.text(
            (x + 0.79 * radius * np.cos(angle), y + 0.79 * radius * np.sin(angle)), letter, damage.stamp, font, "mm"
        )
    return seal


def save_pages(pages, kind, dpi=200):
    """As PDF or TIFF."""
    saved = io.BytesIO()
    settings = {"resolution": dpi, "quality": 92} if kind == "PDF" and pages[0].mode != "1" else {"dpi": (dpi, dpi)}
    pages[0].save(saved, kind, save_all=True, append_images=pages[1:], **settings)
    return saved.getvalue()
