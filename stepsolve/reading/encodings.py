"""Bytes as text, however they were saved. A code page leaves no mark, so one that is plainly not Western is refused."""

from __future__ import annotations

import codecs
import re
import unicodedata

from stepsolve.errors import ProblemError
from stepsolve.reading.words import quoted

NARROWED = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
"""For `str.translate`: the full-width digits, letters and brackets that an East Asian keyboard types."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {b"PK\x03\x04": "a Word, Excel or zip file", b"%PDF": "a PDF", b"{\\rtf": "rich text (RTF)"}
_UNDECODED = re.compile("[\udc80-\udcff]")
# What Cyrillic, Greek, East Asian, Central European or Macintosh text looks like when it is read as Windows-1252.
_GARBLED = re.compile(
    r"[À-ÖØ-öø-ÿ]{4}|[^\0-\x7f]{5}|\ufffd"
    r"|[¡-ª¬®¯¶¸¹¿‚ƒ†‡ˆ‰˜™][^\W\d]|[^\W\d][¡-¨ª¬¯¶¸¿‚ƒ†‡ˆ‰‘˜]|[a-z][¹¼¾‹›«»][a-z]"
)


def decode(content: bytes, encoding: str | None = None, advice: str = "Save it as UTF-8") -> str:
    """UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252. Lines end in \\n."""
    for start, what in _NOT_TEXT.items():
        if content.startswith(start):
            raise ProblemError(f"this is {what}. Save it as plain text")
    if encoding := encoding or _wide_encoding(content):
        text = _as_named(content.removeprefix(codecs.BOM_UTF8), encoding, advice)
    else:
        text = _as_found(content, advice)
    text = re.sub("[\ufeff\0\ud800-\udfff]", "", text).rstrip("\x1a")
    return unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n"))


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    if content[:200].count(0) > len(content[:200]) / 5:
        return "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    return None


def _as_named(content: bytes, encoding: str, advice: str) -> str:
    try:
        return content.decode(encoding)
    except LookupError:
        raise ProblemError(f"{quoted(encoding)} is not an encoding. Try one such as cp1250 or mac-roman") from None
    except UnicodeError:
        raise ProblemError(f"the file is not in {encoding}, or is not text. {advice}") from None


def _as_found(content: bytes, advice: str) -> str:
    """UTF-8, in which a few bytes pasted from elsewhere may stand; or else Windows-1252."""
    text = content.decode("utf-8", "surrogateescape")
    strays = len(_UNDECODED.findall(text))
    if 2 * strays <= sum(not letter.isascii() for letter in text):
        return _UNDECODED.sub(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"), text)
    text = content.decode("cp1252", "replace")
    for number, line in enumerate(text.splitlines(), 1):
        if word := next(filter(_GARBLED.search, re.split(r"[,;:\t|]", line)), None):
            raise ProblemError(
                f"{quoted(word.strip())} is in a code page that cannot be told from the file. {advice}", number
            )
    return text
