"""The PDFium functions that are called for every character or object, bound so that a call costs half as much.

The stock bindings wrap each pointer in a new object and release the interpreter's lock. Here an object of a page is
its address, a plain integer that can be compared and hashed.
"""

from ctypes import PYFUNCTYPE, Array, byref, c_double, c_float, c_int, c_uint, c_void_p, cast, sizeof
from struct import Struct
from typing import Any

import pypdfium2.raw as raw

# The outputs of the calls. ctypes would make these types anew after each collection of garbage.
Sides, Colour, Origin, DrawMode = c_float * 4, c_uint * 4, c_double * 2, c_int * 2
unpack_sides, unpack_origin = Struct("4f").unpack, Struct("2d").unpack


def _unchecked(function: Any, result: Any = c_int) -> Any:
    """Takes a `handle`, small integers, and outputs as `byref(...)`. It must never be given an address."""
    bound = PYFUNCTYPE(result)(cast(function, c_void_p).value or 0)
    bound.argtypes = None  # type: ignore[assignment]
    return bound


def _by_address(function: Any, *others: Any, result: Any = c_int) -> Any:
    return PYFUNCTYPE(result, c_void_p, *others)(cast(function, c_void_p).value or 0)


handle = c_void_p.from_param
"""An address as the unchecked calls take it."""


def handle_of(pointer: Any) -> Any:
    return handle(cast(pointer, c_void_p).value)


def outputs(array: Array[Any]) -> list[Any]:
    """A reference to each element."""
    return [byref(array, index * sizeof(array._type_)) for index in range(len(array))]


def stock(address: int) -> Any:
    """An object of a page as the stock bindings take it."""
    return cast(address, raw.FPDF_PAGEOBJECT)


object_of_character = _unchecked(raw.FPDFText_GetTextObject, c_void_p)
character_origin = _unchecked(raw.FPDFText_GetCharOrigin)
character_box = _unchecked(raw.FPDFText_GetLooseCharBox)
character_colour = _unchecked(raw.FPDFText_GetFillColor)
is_generated = _unchecked(raw.FPDFText_IsGenerated)
has_no_unicode = _unchecked(raw.FPDFText_HasUnicodeMapError)
object_of_page = _unchecked(raw.FPDFPage_GetObject, c_void_p)
object_bounds = _unchecked(raw.FPDFPageObj_GetBounds)
fill_colour = _unchecked(raw.FPDFPageObj_GetFillColor)
stroke_colour = _unchecked(raw.FPDFPageObj_GetStrokeColor)
draw_mode = _unchecked(raw.FPDFPath_GetDrawMode)

object_of_form = _by_address(raw.FPDFFormObj_GetObject, c_int, result=c_void_p)
object_type = _by_address(raw.FPDFPageObj_GetType)
render_mode = _by_address(raw.FPDFTextObj_GetTextRenderMode)
has_transparency = _by_address(raw.FPDFPageObj_HasTransparency)
_clip_of = _by_address(raw.FPDFPageObj_GetClipPath, result=c_void_p)
_count_clips = _by_address(raw.FPDFClipPath_CountPaths)


def count_clips(address: int) -> int:
    """PDFium drops a rectangular clip that holds the whole object, so one that remains may well cut it."""
    count: int = _count_clips(_clip_of(address))
    return count if count > 0 else 0
