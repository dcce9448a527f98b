"""The words round a typed value: a label before it, and a place or a remark after it."""

from __future__ import annotations

import re
from dataclasses import dataclass

from stepsolve.errors import ProblemError
from stepsolve.reading.words import fold, quoted, synonyms, tidy

_TRUTH = synonyms(true="yes y", false="no n")
_ORDINALS = ("zero", "first|one|once", "second|two|twice", "third|three", "fourth|four", "fifth|five", "sixth|six")
_AT_X = re.compile(r"(?i)(?:\b(?:at|of|when|where) |(?:[(;@] ?|, |(?<=[\dm]\b),(?<![A-Z]\d,)))[xsz] ?= ?")
_TAIL = re.compile(
    r"(?:^|[ ,;]+|(?=[(@]))\(?(?:(?:acting|occurring|occurs|measured) )?(?:@|(?:[Aa]t|[Jj]ust|from|under|along|for|with"
    r"|(?:to the )?(?:left|right) of|(?:on|in)(?= (?:member |bar |span )?[A-Z]| stor))\b)"
)
_REMARK = re.compile(
    r" ?\((?:the |set by |statically |from |slack|[^()]*\b(?:below|above|level with) )(?:[^()]|\([^()]*\))*\)"
)
_JOINED_UNITS = re.compile(
    r"(?i)(?<![a-z])([kM]?N|kips?|k|lbs?|lbf|t|kgf|ft|in) ?\. ?(mm|cm|m|ft|in|kips?|k|lbs?)(?![a-z])"
)


@dataclass(frozen=True)
class Phrase:
    value: str
    place: str = ""
    """What follows the value, such as `at 2.5 m from A`."""


def plain(typed: str) -> str:
    """With no closing full stop or "Ans.", and `kN.m` as `kN·m`."""
    text = _JOINED_UNITS.sub(r"\1·\2", tidy(typed).replace("\ufe0f", "").strip("$"))
    text = re.sub(r"\bKN[ ·*-]M\b|\bm[.·]kN\b", "kN·m", text)
    return re.sub(r"(?i)^(?:ans(?:wer)?\b[.:=]?|approx(?:imately|\.)?|about) ?| ans\.?$|(?<![.\s]) ?[.;,]$", "", text)


def unlabelled(text: str) -> str:
    """Less a label such as "Zero-force bars:"."""
    return re.sub(r"^[^\W\d][^:;]*: ?(?=\S)", "", text)


def phrase_of(typed: str) -> Phrase:
    """
    >>> phrase_of("Greatest sagging moment: M_max = 24.9 kN.m at x = 1.96 m.")
    Phrase(value='24.9 kN·m', place='at 1.96 m')
    """
    text = re.sub(r" ?\[(?:approximate|exact)\b.*\]$", "", plain(typed))
    text = _AT_X.sub(lambda found: " at " if found[0][0] in "(,;@" else f"{found[0].split()[0]} ", unlabelled(text))
    text = re.sub(r"\b(?:when|where) ", "at ", _REMARK.sub("", text))
    text = re.sub(
        r"(?i)\b(?:acting |directed )?in (?:the|an?) ([\w-]+) (?:direction|sense)|\bacting (?!at|on)", r"\1", text
    )
    if ";" in text.partition(" at ")[2]:
        raise ProblemError(f"{quoted(typed)} gives several values where one is wanted")
    text = re.split(r"[=≈]| is (?:about )?|, or ", text)[-1].strip(" ~")
    if not (found := _TAIL.search(text)):
        return Phrase(text)
    return Phrase(
        text[: found.start()].strip(), text[found.start() :].strip(" ,;").replace("@", "at ").removeprefix("(")
    )


def without_range(formula: str) -> str:
    """One stretch of a function, less its `for 0 ≤ x < 6`."""
    bounds = r"[^<≤(),:]*[<≤]=? ?\w ?[<≤]=?[^<≤(),:]*"
    return re.sub(rf"^(?:for )?{bounds}: ?|(?:,? for |, ?| ?\(){bounds}\)?$", "", formula)


def truth_of(typed: str) -> bool:
    text = plain(typed).lower()
    if (word := fold(re.split(r"[,(]", text)[0].strip())) in _TRUTH:
        return _TRUTH[word] == "true"
    denials = re.findall(r"\b(?:unstable|not stable|mechanism)\b", text)
    claims = re.findall(r"(?<!not )\bstable\b", text)
    if bool(denials) == bool(claims) or re.search(r"\b(?:not (?:a|un)|or\b)", text):
        raise ProblemError(f"{quoted(typed)} is neither yes nor no")
    return bool(claims)


def degree_of(typed: str) -> str:
    """The number in "indeterminate to the second degree"."""
    text = plain(typed).lower()
    if re.search(r"=|^[-\d ]+(\(.*\))?$", text) or not re.search(r"determinate|degree|^[a-z]+$", text):
        return typed
    counts = [
        *re.findall(r"\d+", text),
        *(str(n) for n, own in enumerate(_ORDINALS) if re.search(rf"\b({own})\b", text)),
    ]
    return (
        counts[0] if len(counts) == 1 else "0" if re.search(r"(?<!not )\bdeterminate", text) and not counts else typed
    )


def bar_names(typed: str) -> str:
    """Less the words in "Members CF and BE are zero-force members"."""
    filler = r"zero[- ]force|members?|bars?|the|only|both|there|are|is(?: a)?|carr(?:y|ies) no \w+"
    return " ".join(re.sub(rf"(?i)\b(?:{filler})\b|= ?0\b|\b[FN]_", " ", unlabelled(plain(typed))).split())
