"""A CSV file's bytes as text. A code page leaves no mark, so one that is plainly not Western must be named."""

from __future__ import annotations

import codecs
import re

from stepsolve.errors import ProblemError
from stepsolve.reading.source import decode
from stepsolve.reading.words import quoted

_UNDECODED = re.compile("[\udc80-\udcff]")
# What Cyrillic, Greek, East Asian, Central European or Macintosh text looks like when it is read as Windows-1252.
_GARBLED = re.compile(
    r"[À-ÖØ-öø-ÿ]{4}|[^\0-\x7f]{5}|\ufffd|[¡-¬®¯¶¸¹¼-¿‚ƒ†‡ˆ‰‹˜™›][^\W\d]|[^\W\d][¡-¨ª-¬®¯¶¸¹¼-¿‚ƒ†‡ˆ‰‹‘˜™›]"
)


def as_text(content: bytes, encoding: str | None = None) -> str:
    if encoding:
        text = _as_named(content.removeprefix(codecs.BOM_UTF8), encoding)
    elif (
        content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        or content[:200].count(0) > len(content[:200]) / 5
    ):
        return decode(content)
    else:
        text = _as_found(content)
    return decode(text.replace("\0", "").encode("utf-8", "replace"))


def _as_named(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except LookupError:
        raise ProblemError(f"{quoted(encoding)} is not an encoding. Try one such as cp1250 or mac-roman") from None
    except UnicodeError:
        raise ProblemError(f"the file is not in {encoding}") from None


def _as_found(content: bytes) -> str:
    """UTF-8, in which a few bytes pasted from elsewhere may stand; or else Windows-1252."""
    text = content.decode("utf-8", "surrogateescape")
    strays = len(_UNDECODED.findall(text))
    if 2 * strays <= sum(not letter.isascii() for letter in text):
        return _UNDECODED.sub(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"), text)
    text = content.decode("cp1252", "replace")
    for number, line in enumerate(text.splitlines(), 1):
        if word := next(filter(_GARBLED.search, re.split(r"[,;\t|]", line)), None):
            raise ProblemError(
                f"{quoted(word)} is in a code page that cannot be told from the file. Name it, as in --encoding cp1251 "
                "(or cp1250, cp1252, cp932, gbk, mac-roman), or save the sheet as CSV UTF-8 or .xlsx",
                number,
            )
    return text
