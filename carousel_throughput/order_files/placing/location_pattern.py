"""Reads location codes by a pattern such as HC{carousel}-{bin}-*."""

import re
from collections.abc import Callable

from carousel_throughput.order_files.errors import refusal

_PART = re.compile(r"\{(carousel|bin)(?::([1-9]))?\}|\*+|.", re.IGNORECASE | re.DOTALL)
# Together these bound the time of a match that fails.
_MOST_STARS = 3
_LONGEST_LOCATION = 64


def location_reader(pattern: str, carousels: int) -> Callable[[str], tuple[str, str] | None]:
    """From a location code to its carousel and bin, if it matches."""
    expression = _compiled(pattern, carousels)

    def read(location: str) -> tuple[str, str] | None:
        found = expression.fullmatch(location[: _LONGEST_LOCATION + 1])
        return (found.groupdict().get("carousel", "1"), found["bin"]) if found else None

    return read


def _compiled(pattern: str, carousels: int) -> re.Pattern[str]:
    parts: list[str] = []
    names = []
    for part in _PART.finditer(pattern.strip()):
        name, width = (part[1] or "").lower(), part[2]
        letter = r"\d" if name == "bin" else r"[^\W_]"
        # Without a width, nothing tells where in a run of digits the bin would begin.
        whole = r"(?<!\d)" if name == "bin" and parts and parts[-1].endswith(("*?", "+)")) else ""
        if name:
            names.append(name)
            length = f"{{{width}}}" if width else "++" if name == "bin" else "+"
            parts.append(f"{'' if width else whole}(?P<{name}>{letter}{length})")
        else:
            parts.append({"*": ".*?", "?": "."}.get(part[0][0], re.escape(part[0])))
    allowed = [["bin", "carousel"], *([["bin"]] if carousels == 1 else [])]
    if sorted(names) not in allowed or parts.count(".*?") > _MOST_STARS or r"\{" in parts:
        raise refusal(
            f"must have {{carousel}} and {{bin}} once each, and at most {_MOST_STARS} times * for "
            "any other text, as in HC{carousel}-{bin}-*. {bin:2} is a bin of exactly two digits.",
            "location_pattern",
        )
    return re.compile("".join(parts), re.IGNORECASE)
