"""A warning that goes with an answer."""

from typing import Self


class Caveat(str):
    """The warning's text for people, which also carries a short, stable `code` for programs."""

    code: str

    def __new__(cls, code: str, text: str) -> Self:
        caveat = super().__new__(cls, text)
        caveat.code = code
        return caveat

    def __getnewargs__(self) -> tuple[str, str]:  # type: ignore[override]
        """Lets results be copied and pickled."""
        return self.code, str(self)
