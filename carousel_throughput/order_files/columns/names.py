"""Tells from a header what its column holds. The names themselves are in names.toml.

A header must be made wholly of known words, so that no list is needed of the order dates, order
lines and order quantities that the order number must not be.
"""

import re
import tomllib
import unicodedata
from enum import IntEnum
from functools import cache, lru_cache
from pathlib import Path

from carousel_throughput.order_files.columns.cell_kinds import has_digit


class Likeness(IntEnum):
    """How surely a header names the order number."""

    NONE = 0
    PURCHASE_ORDER = 1
    LAST_RESORT = 2  # a word with many meanings
    STAND_IN = 3  # a document that usually covers one order
    DOCUMENT = 4  # the order itself in many systems
    BUYERS_ORDER = 5  # the order, unless the seller's own number stands beside it
    ORDER = 6  # the bare word, or a kind of order
    ORDER_NUMBER = 7
    SALES_DOCUMENT = 8  # in SAP, where any other order number is the customer's


class ItemName(IntEnum):
    """How surely a header names the item."""

    NONE = 0
    VAGUE = 1  # a description or a reference
    TITLE = 2
    WORD = 3
    CODE = 4


_NAMES = tomllib.loads(Path(__file__).with_name("names.toml").read_text("utf-8"))
_LONGEST_NAME = 80
_SPELLED_OUT = str.maketrans(
    {"#": "no", "°": "o", "ø": "o", "ł": "l", "æ": "ae", "đ": "d", "\u0131": "i"}
)
# The steps before the last, of which "order/name" is one, or the name of a database table.
_PATH = re.compile(
    r"^.*(?:[/>\[~:]|\w\.(?=\w{3}))(?!(?i:name|id|number)$)"
    r"|^[A-Za-z]{1,2}_|^[A-Z]{4}-|^Order[A-Z]\w\w_",
    re.DOTALL,
)
_GROUP = re.compile(r"(?<!P)<(?P<name>\w+)>")
_CLAUSE_END = re.compile(r"[(:,]| - ")
_REMARK = re.compile(r"\s*\([^()]*\)$")


@lru_cache(maxsize=256)
def squashed(name: str) -> str:
    """Letters and digits alone, without case or accents."""
    letters = unicodedata.normalize("NFKD", name).casefold().translate(_SPELLED_OUT)
    return "".join(filter(str.isalnum, letters))


@cache
def _words(group: str) -> list[str]:
    return [squashed(word) for word in _NAMES["words"][group].split()]


def has_form(text: str, forms: str) -> bool:
    """Whether the text has one of the forms, which are written as names.toml explains."""
    return len(text) <= _LONGEST_NAME and _compiled(forms).fullmatch(squashed(text)) is not None


def says_no_pick(role: str, cell: str) -> bool:
    """Whether a cell says so under a header of this role, as in "90 - Void (no stock)"."""
    forms = _NAMES["no_pick"][role]
    return any(has_form(part.lstrip("0123456789"), forms) for part in _CLAUSE_END.split(cell))


def month_number(word: str) -> int | None:
    for number, beginnings in _NAMES["months"].items():
        if squashed(word).startswith(tuple(map(squashed, beginnings.split()))):
            return int(number)
    return None


def likeness(header: str) -> Likeness:
    if found := _rank("order", header):
        return Likeness[found]
    # "Lines/Order", "o_orderkey" or "Order no (ERP)", but not "Order (pieces)".
    last = _last_step(header)
    if has_form(last, "<order>"):
        return Likeness.NONE if header.endswith(")") else Likeness.LAST_RESORT
    like = Likeness[_rank("order", last) or "NONE"]
    return min(like, Likeness.ORDER if like >= Likeness.ORDER_NUMBER else Likeness.LAST_RESORT)


def likenesses(headers: dict[int, str]) -> dict[int, Likeness]:
    """The columns of a header row that may hold the order number, the best name first."""
    found = {column: like for column, name in headers.items() if (like := likeness(name))}
    found |= dict.fromkeys(_named_beside("order", headers), Likeness.ORDER)
    return dict(sorted(found.items(), key=lambda named: -named[1]))


def item_name(header: str) -> ItemName:
    return ItemName[_rank("item", header) or _rank("item", _last_step(header)) or "NONE"]


def item_names(headers: dict[int, str]) -> dict[int, ItemName]:
    """The columns of a header row that may hold the item."""
    found = {column: rank for column, name in headers.items() if (rank := item_name(name))}
    return found | dict.fromkeys(_named_beside("item", headers), ItemName.CODE)


def named_for(role: str, headers: dict[int, str]) -> list[int]:
    """The columns named for any other role, such as the quantity, the plainest name first."""
    form = _compiled(_NAMES["roles"][role], named=role)
    ranks: dict[int, int] = {}
    for column, header in headers.items():
        for name in (header, _last_step(header)):
            if len(name) <= _LONGEST_NAME and (found := form.fullmatch(squashed(name))):
                ranks.setdefault(column, _words(role).index(found["name"]))
    return sorted(ranks, key=ranks.__getitem__)


def is_usual_header(text: str) -> bool:
    """Whether the text names any column that exports usually have."""
    return bool(likeness(text)) or has_form(text, "<neighbour><number>?")


@cache
def _compiled(forms: str, named: str = "") -> re.Pattern[str]:
    """The words of the group `named` are captured as the name."""
    expression = "|".join(map(_with_number_words, forms.split()))
    expression = expression.replace(f"<{named}>", f"(?P<name><{named}>)")
    return re.compile(_GROUP.sub(_any_word, expression))


def _any_word(group: re.Match[str]) -> str:
    """The longest first, so that "Qty picked" is captured whole and not as "Qty"."""
    return f"(?:{'|'.join(sorted(_words(group['name']), key=len, reverse=True))})"


def _with_number_words(form: str) -> str:
    """Spells out the # or #? at the end of a form."""
    core, mark, optional = form.partition("#")
    if optional:
        return f"(<number><link>*)?{core}(<link>?<number>{{1,2}})?"
    return f"<number><link>*{core}|{core}s?<link>?<number>{{1,2}}" if mark else core


def _rank(kind: str, header: str) -> str | None:
    if has_digit(header):  # as in most cells, and in no form
        return None
    return next((rank for rank, forms in _NAMES[kind].items() if has_form(header, forms)), None)


def _named_beside(kind: str, headers: dict[int, str]) -> list[int]:
    """The columns whose header names an order or an item only in the company of the others."""
    return [
        column
        for name, others in _NAMES["beside"][kind].items()
        for column, header in headers.items()
        if has_form(header, name)
        and all(any(has_form(each, other) for each in headers.values()) for other in others)
    ]


def _last_step(header: str) -> str:
    return _PATH.sub("", _REMARK.sub("", header.strip())) if len(header) <= _LONGEST_NAME else ""
