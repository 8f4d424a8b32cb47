"""Reads location codes by a pattern such as HC{carousel}-{bin}-*."""

import re
import unicodedata

from carousel_throughput.errors import InputError
from carousel_throughput.order_files.errors import refusal

_PART = re.compile(
    r"\{(?P<field>carousel|bin|carrier)(?::(?P<width>[1-9]))?\}"
    r"|(?P<star>\*+)|(?P<separator>[^\w*?{]+|_)|.",
    re.IGNORECASE | re.DOTALL,
)
# In a near miss any separator will do, or none unless two digits would then touch.
_ANY_SEPARATOR = r"(?:[\W_]++|(?<!\d)|(?!\d))"
_MOST_STARS = 3
# A match that fails takes a time like the length to the power of the stars that it has to try.
_LONGEST_BY_STARS = (1_000, 1_000, 200)


class LocationPattern:
    """Its matches have the groups `bin`, and where the pattern has them `carousel` and `site`.

    The site is what a star at the very start stands for.
    """

    def __init__(self, text: str, bins_are_letters: bool = False) -> None:
        self.text = text.strip()
        self._bin_letter = "[a-z]" if bins_are_letters else r"\d"
        self._parts = list(_PART.finditer(self.text))
        fields = sorted(filter(None, map(_field, self._parts)))
        stars = sum(bool(part["star"]) for part in self._parts)
        is_complete = fields in (["bin", "carousel"], ["bin"])
        if not is_complete or stars > _MOST_STARS or self.text.count("{") > len(fields):
            raise self.malformed()
        self.has_carousel = "carousel" in fields
        self._opening, *_ = re.split(r"[*?{]", self.text.casefold())
        exact = self._pieces(loose=False)
        self._exact, self._loose = _joined(exact), _joined(self._pieces(loose=True))
        self._longest = _LONGEST_BY_STARS[sum(map(_has_field, exact[1:]))]

    def exactly(self, location: str) -> re.Match[str] | None:
        return self._exact.fullmatch(location) if len(location) <= self._longest else None

    def loosely(self, location: str) -> re.Match[str] | None:
        """Also with other separators, and without the shelf or with one more."""
        location = unicodedata.normalize("NFKC", location[: self._longest + 1])
        return self._loose.fullmatch(location) if len(location) <= self._longest else None

    def is_of_the_pod(self, location: str) -> bool:
        """Whether it begins as the pod's codes do, as HC2-XX does and HCSTORE does not."""
        rest = location.casefold().removeprefix(self._opening)
        return len(rest) < len(location) and not rest[:2].isalpha()

    @staticmethod
    def malformed() -> InputError:
        return refusal(
            f"must have {{carousel}} and {{bin}} once each, and at most {_MOST_STARS} times * for "
            "any other text, as in HC{carousel}-{bin}-*. {bin:2} is a bin of exactly two digits.",
            "location_pattern",
        )

    def _pieces(self, loose: bool) -> list[str]:
        """A regular expression for each stretch between the stars."""
        pieces, piece, previous = [], "", ""
        for part in self._parts:
            text, field = part.group(), _field(part)
            width = part["width"] and f"{{{part['width']}}}"
            if loose and ((field and previous.isalpha()) or (text.isalpha() and "}" in previous)):
                piece += r"[\W_]*+"  # between a field and a letter
            if field == "carousel":
                piece += rf"(?P<carousel>[^\W_]{width or '+'})"
            elif field == "bin":
                # Without a width, nothing tells where in a run of digits the bin would begin.
                if not width and (previous.startswith("*") or previous.lower() == "{carousel}"):
                    piece += f"(?<!{self._bin_letter})"
                piece += f"(?P<bin>{self._bin_letter}{width or '++'})"
            elif part["star"]:
                pieces.append(piece)
                piece = ""
            elif part["separator"] and loose:
                piece += _ANY_SEPARATOR
            else:
                piece += "." if text == "?" else re.escape(text)
            previous = text
        if loose and previous.endswith("}"):
            piece += r"(?:[\W_].*)?"  # a shelf that the pattern does not have
        return [*pieces, piece]


def _field(part: re.Match[str]) -> str:
    return (part["field"] or "").lower().replace("carrier", "bin")


def _has_field(piece: str) -> bool:
    return "(?P<" in piece


def _joined(pieces: list[str]) -> re.Pattern[str]:
    """With any text between one piece and the next."""
    expression, *others = pieces
    for number, piece in enumerate(others, 1):
        star = ".*?" if expression else "(?P<site>.*?)"
        # Plain text between two stars is best matched at its first place, and never tried again.
        is_settled = number < len(others) and not _has_field(piece)
        expression += f"(?>{star}{piece})" if is_settled else star + piece
    return re.compile(expression, re.IGNORECASE)
