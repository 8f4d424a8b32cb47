"""The names that exports give to their columns.

A header must be made wholly of the words in column_words.toml, so that no list is needed of the
order dates, order lines and order quantities that it must not be.
"""

import re
import tomllib
import unicodedata
from enum import IntEnum
from pathlib import Path
from typing import TypeVar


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


_Rank = TypeVar("_Rank")
_LONGEST_NAME = 80
_SPELLED_OUT = str.maketrans(
    {"#": "no", "°": "o", "ø": "o", "ł": "l", "æ": "ae", "đ": "d", "\u0131": "i"}
)


def squashed(name: str) -> str:
    """Letters and digits alone, without case or accents."""
    letters = unicodedata.normalize("NFKD", name).casefold().translate(_SPELLED_OUT)
    return "".join(filter(str.isalnum, letters))


_VOCABULARY = tomllib.loads(Path(__file__).with_name("column_words.toml").read_text("utf-8"))
_WORDS = {group: [*map(squashed, words.split())] for group, words in _VOCABULARY.items()}
_ANY = {group: f"(?:{'|'.join(words)})" for group, words in _WORDS.items()}
_ORDER, _KIND, _ORIGIN = _ANY["order"], _ANY["kind"], _ANY["origin"]
_NUMBER, _LINK, _ITEM, _TITLE = _ANY["number"], _ANY["link"], _ANY["item"], _ANY["title"]
_SALES_DOCUMENT = (
    "doc(?:umento?)?(?:de|di)?(?:vent[ae]s?|vendita|vendas?)|(?:sales|sd|verkoop)doc(?:ument)?|"
    "ver(?:k|kaufs|tr|triebs)b(?:el|eleg)?|documentcommercial|dokumentsprzedazy"
)


def _numbered(core: str) -> str:
    return f"{_NUMBER}{_LINK}*(?:{core})|(?:{core})s?{_LINK}?{_NUMBER}{{1,2}}"


def _with_optional_number(core: str) -> str:
    return f"(?:{_NUMBER}{_LINK}*)?(?:{core})(?:{_LINK}?{_NUMBER}{{1,2}})?"


_ANY_ORDER = _with_optional_number(
    f"(?:(?:{_KIND}|{_ORIGIN}){_LINK}?){{0,2}}{_ORDER}(?:{_LINK}?{_ORIGIN})?"
)
# The first pattern that fits decides.
_ORDER_NAMES = {
    "nord|noord|son|pon": Likeness.NONE,  # spelled by accident
    f"(?=.*{_ANY['purchase']}){_ANY_ORDER}": Likeness.PURCHASE_ORDER,
    _numbered("(?:cust|customer)?po"): Likeness.PURCHASE_ORDER,
    f"(?=.*(?:bestel|cust|ext)){_ANY_ORDER}": Likeness.BUYERS_ORDER,
    _numbered(_ORDER): Likeness.ORDER_NUMBER,
    f"{_ANY_ORDER}|sop?{_NUMBER}|t[oa](?:n[or]|num|number|nummer)": Likeness.ORDER,
    _ANY["order_field"]: Likeness.ORDER,
    _with_optional_number(_SALES_DOCUMENT): Likeness.SALES_DOCUMENT,
    _with_optional_number(f"{_KIND}?{_ANY['stand_in']}"): Likeness.STAND_IN,
    _numbered(f"{_KIND}?{_ANY['document']}"): Likeness.DOCUMENT,
    _numbered(f"{_KIND}?{_ANY['numbered_stand_in']}"): Likeness.STAND_IN,
    _numbered(_ANY["numbered_last_resort"]): Likeness.LAST_RESORT,
    f"{_ANY['last_resort']}|[dw]o(?:no|nbr|number)": Likeness.LAST_RESORT,
}
_ITEM_NAMES = {
    f"{_ITEM}+s?{_TITLE}|{_TITLE}{_LINK}*{_ITEM}|listingtitle|angebotstitel": ItemName.TITLE,
    f"(?:{_ITEM}|seller|merchant)*{_with_optional_number(_ANY['item_code'])}": ItemName.CODE,
    _numbered(_ITEM): ItemName.CODE,
    f"(?!(?:art|stock|inventory|prod|variant)$){_ITEM}(?:variant|service)?": ItemName.WORD,
    f"(?!nom|na[amv]){_TITLE}|{_ANY['vague_item']}": ItemName.VAGUE,
}
# Shopify, Odoo, QuickBooks, SAP and Business Central use words whose meaning shows only beside
# their other headers. These are searched in alphabetical order, between spaces.
_ORDER_NAMES_BESIDE = {
    "name": " lineitem| orderlineproduct",
    "num": " pono | productservice ",
    "document|beleg|belegnr": " material| soldto| auftraggeber",
}
_ITEM_NAMES_BESIDE = {"no": " documentno (.* )?type ", "nr": " art (.* )?belegnr "}
# The steps before the last, of which "order/name" is one, or the name of a database table.
_PATH = re.compile(
    r"^.*(?:[/>\[~:]|\w\.(?=\w{3}))(?!(?i:name|id|number)$)"
    r"|^[A-Za-z]{1,2}_|^[A-Z]{4}-|^Order[A-Z]\w\w_",
    re.DOTALL,
)
_NEIGHBOUR = re.compile(f"{_ANY['neighbour']}{_NUMBER}?")
_REMARK = re.compile(r"\s*\([^()]*\)$")


def likeness(header: str) -> Likeness:
    if found := _rank(_ORDER_NAMES, header):
        return found
    # "Lines/Order", "o_orderkey" or "Order no (ERP)", but not "Order (pieces)".
    last = _last_step(header)
    found = _rank(_ORDER_NAMES, last) or Likeness.NONE
    if re.fullmatch(_ORDER, squashed(last)):
        return Likeness.NONE if header.endswith(")") else Likeness.LAST_RESORT
    return min(found, Likeness.ORDER if found >= Likeness.ORDER_NUMBER else Likeness.LAST_RESORT)


def item_name(header: str) -> ItemName:
    return _rank(_ITEM_NAMES, header) or _rank(_ITEM_NAMES, _last_step(header)) or ItemName.NONE


def item_names(headers: dict[int, str]) -> dict[int, ItemName]:
    """The columns of a header row that may hold the item."""
    found = {column: rank for column, name in headers.items() if (rank := item_name(name))}
    return found | dict.fromkeys(_named_beside(_ITEM_NAMES_BESIDE, headers), ItemName.CODE)


def place_columns(headers: dict[int, str], kind: str) -> list[int]:
    """The columns named as a carousel, a bin or a location is, the plainest name first."""
    name = re.compile(f"{_ANY['place_prefix']}*{_with_optional_number(f'({_ANY[kind]})')}")
    found = {
        c: match for c in headers if (match := name.fullmatch(squashed(_last_step(headers[c]))))
    }
    return sorted(found, key=lambda column: _WORDS[kind].index(found[column][1]))


def likenesses(headers: dict[int, str]) -> dict[int, Likeness]:
    """The columns of a header row that may hold the order number, the best name first."""
    found = {column: like for column, name in headers.items() if (like := likeness(name))}
    found |= dict.fromkeys(_named_beside(_ORDER_NAMES_BESIDE, headers), Likeness.ORDER)
    return dict(sorted(found.items(), key=lambda named: -named[1]))


def is_usual_header(text: str) -> bool:
    """Whether the text names any column that exports usually have."""
    return bool(likeness(text) or _NEIGHBOUR.fullmatch(squashed(text[:_LONGEST_NAME])))


def _named_beside(words: dict[str, str], headers: dict[int, str]) -> list[int]:
    columns = {squashed(name[:_LONGEST_NAME]): column for column, name in headers.items()}
    row = f" {' '.join(sorted(columns))} "
    meant = [word for word, others in words.items() if re.search(others, row)]
    return [columns[name] for word in meant for name in word.split("|") if name in columns]


def _last_step(header: str) -> str:
    return _PATH.sub("", _REMARK.sub("", header.strip())) if len(header) <= _LONGEST_NAME else ""


def _rank(names: dict[str, _Rank], header: str) -> _Rank | None:
    name = squashed(header) if len(header) <= _LONGEST_NAME else ""
    return next((rank for pattern, rank in names.items() if re.fullmatch(pattern, name)), None)
