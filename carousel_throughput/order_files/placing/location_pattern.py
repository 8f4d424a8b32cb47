"""Reads location codes by a pattern such as HC{carousel}-{bin}-*."""

import re
import unicodedata

from carousel_throughput.errors import InputError
from carousel_throughput.order_files.errors import refusal

_PART = re.compile(r"\{(carousel|bin|carrier)(?::([1-9]))?\}|\*+|[^\w*?{]+|.", re.I | re.DOTALL)
_MOST_STARS = 3
# A match that fails takes a time like the length to the power of the stars that it has to try.
_LONGEST_BY_STARS = (1_000, 1_000, 200)


class LocationPattern:
    """Its matches have the groups `bin`, and where the pattern has them `carousel` and `site`.

    The site is what a star at the very start stands for.
    """

    def __init__(self, text: str, bins_are_letters: bool = False) -> None:
        self.text, self._bin_letter = text.strip(), "[a-z]" if bins_are_letters else r"\d"
        self._parts = list(_PART.finditer(self.text))
        names = sorted(part[1].lower().replace("carrier", "bin") for part in self._parts if part[1])
        marks = [part[0][0] for part in self._parts if not part[1]]
        is_complete = names in (["bin", "carousel"], ["bin"])
        if not is_complete or marks.count("*") > _MOST_STARS or "{" in marks:
            raise self.malformed()
        self.has_carousel = "carousel" in names
        self._opening = re.split(r"[*?{]", self.text.casefold())[0]
        self._exact, self._loose = _joined(self._pieces(False)), _joined(self._pieces(True))
        self._longest = _LONGEST_BY_STARS[sum("(?P<" in p for p in self._pieces(False)[1:])]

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
        pieces, previous = [""], ""
        for part in self._parts:
            text, name, width = part[0], (part[1] or "").lower(), part[2] and f"{{{part[2]}}}"
            if name and loose and previous.isalpha():
                pieces[-1] += r"[\W_]*+"
            if name == "carousel":
                pieces[-1] += rf"(?P<carousel>[^\W_]{width or '+'})"
            elif name:
                # Without a width, nothing tells where in a run of digits the bin would begin.
                if not width and (previous.startswith("*") or previous.lower() == "{carousel}"):
                    pieces[-1] += f"(?<!{self._bin_letter})"
                pieces[-1] += f"(?P<bin>{self._bin_letter}{width or '++'})"
            elif text.startswith("*"):
                pieces.append("")
            elif loose and not text.isalnum() and text != "?":
                is_past_bin = any("<bin>" in piece for piece in pieces)
                pieces[-1] += r"(?:[\W_]++|(?!\d))" if is_past_bin else r"[\W_]++"
            else:
                pieces[-1] += "." if text == "?" else re.escape(text)
            previous = text
        pieces[-1] += r"(?:[\W_].*)?" if loose and previous.endswith("}") else ""
        return pieces


def _joined(pieces: list[str]) -> re.Pattern[str]:
    expression = pieces[0]
    for at, piece in enumerate(pieces[1:], 1):
        star = ".*?" if expression else "(?P<site>.*?)"
        # Plain text between two stars is best matched at its first place, and never tried again.
        is_settled = at < len(pieces) - 1 and "(?P<" not in piece
        expression += f"(?>{star}{piece})" if is_settled else star + piece
    return re.compile(expression, re.IGNORECASE)
