"""Draws users' text literally: without mathtext, wrapped to a width, and with font fallback."""

import textwrap
import unicodedata
from functools import cache, lru_cache

from matplotlib.font_manager import FontProperties, findfont, fontManager
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text

# It ships with matplotlib, so figures look the same on every machine.
FONT = "DejaVu Sans"


def set_plain(artist: Text, text: str, width: int, max_lines: int) -> None:
    """Show `text` in lines of at most `width` characters.

    A character that the default font lacks comes from another installed font, or failing that is
    written as its code point, so that two names can still be told apart.
    """
    shown = "".join(map(_drawable, unicodedata.normalize("NFC", " ".join(text.split()))))
    lines = textwrap.wrap(shown, width)
    if len(lines) > max_lines:
        # Generated labels differ at their end, so the middle is left out.
        lines = [*lines[: max_lines - 1], "…" + shown[1 - width :]]
    fallbacks = {_family_with(char) for char in shown} - {FONT}
    artist.set(
        text="\n".join(lines),
        parse_math=False,
        usetex=False,
        fontfamily=[FONT, *sorted(filter(None, fallbacks)), "sans-serif"],
    )


def _drawable(char: str) -> str:
    if unicodedata.category(char) in ("Cc", "Cf", "Cs"):
        return ""
    return char if _family_with(char) else f"[U+{ord(char):04X}]"


@lru_cache(maxsize=4096)
def _family_with(char: str) -> str | None:
    if unicodedata.category(char) in ("Cn", "Co"):
        return None
    return next((family for family in _families() if ord(char) in _code_points(family)), None)


@cache
def _families() -> list[str]:
    """The default first, then upright fonts with TrueType outlines, then the other upright ones."""
    upright = {
        (font.fname.lower().endswith(".otf"), font.name)
        for font in fontManager.ttflist
        if font.style == "normal" and font.weight == 400 and not font.name.startswith("Last Resort")
    }
    return [FONT, *(name for _, name in sorted(upright))]


@cache
def _code_points(family: str) -> frozenset[int]:
    try:
        font = FT2Font(findfont(FontProperties(family=[family]), fallback_to_default=False))
    except (OSError, RuntimeError, ValueError):
        return frozenset()
    return frozenset(font.get_charmap()) if font.scalable else frozenset()
