"""Reads location codes by a pattern such as HC{carousel}-{bin}-*."""

import re

from carousel_throughput.errors import InputError
from carousel_throughput.order_files.errors import refusal

_PART = re.compile(r"\{(carousel|bin|carrier)(?::([1-9]))?\}|\*+|[^\w*?{]+|.", re.I | re.DOTALL)
# Together these bound the time of a match that fails.
_MOST_STARS = 3
_LONGEST_LOCATION = 300


class LocationPattern:
    """`loosely` also takes other separators, and codes that lack the shelf or have one more."""

    def __init__(self, text: str, bins_are_letters: bool = False) -> None:
        self.text, self._bin_letter = text, "[a-z]" if bins_are_letters else r"\d"
        self._parts = list(_PART.finditer(text.strip()))
        names = sorted(part[1].lower().replace("carrier", "bin") for part in self._parts if part[1])
        marks = [part[0][0] for part in self._parts if not part[1]]
        if (
            names not in (["bin", "carousel"], ["bin"])
            or marks.count("*") > _MOST_STARS
            or "{" in marks
        ):
            raise self.malformed()
        self.has_carousel = "carousel" in names
        self._exact, self._loose = self._compiled(loose=False), self._compiled(loose=True)
        self._opening = re.match(r"[^*?{]*", text.strip().casefold())[0]  # type: ignore[index]

    def exactly(self, location: str) -> re.Match[str] | None:
        return self._exact.fullmatch(location) if len(location) <= _LONGEST_LOCATION else None

    def loosely(self, location: str) -> re.Match[str] | None:
        return self._loose.fullmatch(location) if len(location) <= _LONGEST_LOCATION else None

    def is_of_the_pod(self, location: str) -> bool:
        """Whether it begins as the pod's codes do, as HC2-XX does and HCL-STORE does not."""
        rest = location.casefold().removeprefix(self._opening)
        return len(rest) < len(location) and not rest[:2].isalpha()

    @staticmethod
    def malformed() -> InputError:
        return refusal(
            f"must have {{carousel}} and {{bin}} once each, and at most {_MOST_STARS} times * for "
            "any other text, as in HC{carousel}-{bin}-*. {bin:2} is a bin of exactly two digits.",
            "location_pattern",
        )

    def _compiled(self, loose: bool) -> re.Pattern[str]:
        pieces = [""]  # what stands between the stars
        for part in self._parts:
            name, length = (part[1] or "").lower(), part[2] and f"{{{part[2]}}}"
            is_after_text = pieces[-1].endswith("+)") or (len(pieces) > 1 and not pieces[-1])
            if name and loose and pieces[-1][-1:].isalpha():
                pieces[-1] += r"[\W_]*+"
            if name == "carousel":
                pieces[-1] += rf"(?P<carousel>[^\W_]{length or '+'})"
            elif name:
                # Without a width, nothing tells where in a run of digits the bin would begin.
                pieces[-1] += f"(?<!{self._bin_letter})" if is_after_text and not length else ""
                pieces[-1] += f"(?P<bin>{self._bin_letter}{length or '++'})"
            elif part[0][0] == "*":
                pieces.append("")
            elif loose and not part[0].isalnum() and part[0] != "?":
                pieces[-1] += r"(?:[\W_]++|\Z)" if "<bin>" in "".join(pieces) else r"[\W_]++"
            else:
                pieces[-1] += "." if part[0] == "?" else re.escape(part[0])
        # Plain text between two stars is best matched at its first place, and never tried again.
        for at in range(1, len(pieces)):
            is_settled = at < len(pieces) - 1 and "(?P<" not in pieces[at]
            text = "(?P<site>.*?)" if at == 1 and not pieces[0] else ".*?"
            pieces[at] = f"(?>{text}{pieces[at]})" if is_settled else text + pieces[at]
        shelf = r"(?:[\W_].*)?" if loose and self._parts[-1][1] else ""
        return re.compile("".join(pieces) + shelf, re.IGNORECASE)
