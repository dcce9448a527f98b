"""Telling a product of symbols, such as `Pab`, from a word or a unit that has strayed into a value."""

from __future__ import annotations

import re

_SHORT_WORDS = (
    "at of on in to up no by is or an as cw dn sq cu lb hr na ea "
    "all bar cap pad lab dab cab max min pin per nan tbd ccw acw udl uvl avg std thk mtr lft rpm why dry "
    "left half flat pier tank cost tip mid end inf nil run net dia due the ten via lin let"
)
_WORDS = frozenset(_SHORT_WORDS.split())
_USUAL_LETTERS, _USUAL_CAPITALS = frozenset("PQWFMTHRLwqpabcdhlrx"), frozenset("EIAPQWFMTHRLKGJ")
_UNIT_LIKE = re.compile(r"(?i:kg|kp|lb|ft|mm|cm|km|dm|um|nm|yd|mi|oz|ks)[a-z]?|(?:[a-z]{1,2}|[GMT])(?:N|Pa)m?|M[gp]")


def looks_like_a_word(letters: str) -> bool:
    """
    >>> [looks_like_a_word(own) for own in ("wL", "Pab", "EI", "Pe", "mid", "Down", "DEAD")]
    [False, False, False, False, True, True, True]
    """
    if len(letters) < 2 or not (letters.islower() or letters.istitle() or letters.isupper()):
        return False
    if letters.isupper():
        is_spoken = any(vowel in letters for vowel in "AEIOU") and not _USUAL_CAPITALS.issuperset(letters)
        return len(letters) > 2 and (letters.lower() in _WORDS or (is_spoken and (len(letters) > 3 or "O" in letters)))
    if letters.lower() in _WORDS:
        return len(letters) > 2 or letters.islower()
    # A load with its eccentricity, as in Peb, is the one common product with a vowel other than a.
    rest = letters.removeprefix("Pe") if len(letters) == 3 else letters
    is_spoken = any(vowel in rest.lower() for vowel in "aeiou") and not _USUAL_LETTERS.issuperset(rest)
    return len(letters) > 2 and (is_spoken or bool(re.search(r"([a-z])\1", letters)))


def is_listed(letters: str) -> bool:
    """A word that could be misread even with a name in it, as `pin` is π times n."""
    return len(letters) > 2 and letters.lower() in _WORDS and (letters.islower() or letters.istitle())


def looks_like_a_unit(letters: str) -> bool:
    """For letters that follow a number."""
    return bool(_UNIT_LIKE.fullmatch(letters))
