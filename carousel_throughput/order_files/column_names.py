"""The names that exports give to the order column.

A header must be made wholly of known words, so that no list is needed of the order dates,
order lines and order quantities that it must not be.
"""

# ruff: noqa: RUF001

import re
import unicodedata
from enum import IntEnum


class Likeness(IntEnum):
    """How surely a header names the order number."""

    NONE = 0
    STAND_IN = 1  # a document that usually covers one order
    ORDER = 2  # the bare word, or a kind of order
    ORDER_NUMBER = 3


_LONGEST_NAME = 80
_SPELLED_OUT = str.maketrans(
    {"#": "no", "°": "o", "ø": "o", "ł": "l", "æ": "ae", "đ": "d", "\u0131": "i"}
)


def squashed(name: str) -> str:
    """Letters and digits alone, without case or accents."""
    letters = unicodedata.normalize("NFKD", name).casefold().translate(_SPELLED_OUT)
    return "".join(filter(str.isalnum, letters))


def _any_of(words: str) -> str:
    return "(?:" + "|".join(map(squashed, words.split())) + ")"


_ORDER = _any_of(
    "order ord ordr auftrag auftrags auftr bestellung bestell bestellungs commande cde cmd ordre "
    "pedido orden ordine encomenda ordem comanda comandă comenzii bestelling bestel opdracht "
    "beställning beställnings bestilling bestillings tilaus tilauksen tellimus tellimuse "
    "zamówienie zamówienia zlecenie zlecenia objednávka objednávky zakázka zakázky "
    "rendelés megrendelés narudžba narudžbe naročilo naročila užsakymas užsakymo pasūtījums "
    "pasūtījuma sipariş παραγγελία παραγγελίας заказ заказа замовлення поръчка поръчката "
    "订单 訂單 注文 受注 주문"
)
_KIND_OF_ORDER = _any_of(
    "sales sale customer cust client purchase pick picking work transfer transport delivery "
    "shipping shipment outbound warehouse wms erp host web shop store online amazon ebay "
    "merchant marketplace channel external ext production kunden verkaufs kommissionier liefer "
    "lager fertigungs vente achat préparation bon venta ventas cliente compra vendita venda "
    "verkoop klant kund kunde salgs försäljnings myynti sprzedaży klienta клиента покупателя"
)
_STAND_IN = _any_of(
    "invoice delivery deliverynote shipment picklist pickinglist pickticket pickslip "
    "packingslip salesdocument salesdoc sddocument rechnung rechnungs lieferung liefer "
    "lieferschein verkaufsbeleg vertriebsbeleg pickliste facture livraison bondelivraison "
    "factura albarán fattura fatura factuur pakbon faktura faktury lasku számla"
)
# These name an order only when a word for number goes with them.
_NUMBERED_STAND_IN = _any_of(
    "document doc documento dokumentu beleg transaction receipt basket bill inv po"
)
_NUMBER = _any_of(
    "number numbr num nbr nmbr nr no n id identifier key code ref reference name nummer numero "
    "numéro nro núm numer numarul număr numeris numurs numarası codice código cod kod référence "
    "referencia referenz riferimento kenmerk číslo szám száma azonosító broj številka "
    "αριθμός αρ κωδικός номер код 号 號 编号 編號 番号 번호"
)
_LINK = _any_of("de del do da di du la d на header hdr head increment")
_PLAIN = re.compile(f"{_NUMBER}{_LINK}*{_ORDER}|{_ORDER}s?{_LINK}?{_NUMBER}{{1,2}}")


def _with_optional_number(core: str) -> str:
    return f"(?:{_NUMBER}{_LINK}*)?{core}(?:{_LINK}?{_NUMBER}{{1,2}})?"


_QUALIFIED = re.compile(
    _with_optional_number(
        f"(?:{_KIND_OF_ORDER}{_LINK}?){{0,2}}{_ORDER}(?:{_LINK}?{_KIND_OF_ORDER})?"
    )
    + f"|so{_NUMBER}|"
    # Field names of SAP, Dynamics, JD Edwards and M3.
    + _any_of("vbeln aufnr ebeln tanum salesid sddoco doco orno")
)
_OTHER_DOCUMENT = re.compile(
    _with_optional_number(_STAND_IN)
    + f"|{_NUMBER}{_LINK}*{_NUMBERED_STAND_IN}|{_NUMBERED_STAND_IN}{_NUMBER}"
)
# Words that the parts above spell by accident.
_FALSE_FRIENDS = ("nord", "noord", "son", "pon")
_TABLE_PREFIX = re.compile(r"^\w+(?:\.|::|/|\[)|^[a-z]{1,2}_|\s*\([^()]*\)$", re.IGNORECASE)
_USUAL_NEIGHBOUR = re.compile(
    _any_of(
        "sku item article artikel articolo artículo product produit produkt producto qty quantity "
        "menge quantité cantidad quantità aantal date datum fecha description location customer "
        "line price status"
    )
    + f"{_NUMBER}?"
)


def likeness(header: str) -> Likeness:
    if len(header) > _LONGEST_NAME:
        return Likeness.NONE
    if found := _likeness_of_words(header):
        return found
    # "lines.order_id", "o_orderkey" or "Order no (ERP)", but not "Order (pieces)".
    bare, removed = _TABLE_PREFIX.subn("", header.strip())
    plain = removed and _likeness_of_words(bare) is Likeness.ORDER_NUMBER
    return Likeness.ORDER if plain else Likeness.NONE


def likenesses(headers: dict[int, str]) -> dict[int, Likeness]:
    """The columns of a header row that may hold the order number."""
    found = {column: like for column, name in headers.items() if (like := likeness(name))}
    names = {squashed(name[:_LONGEST_NAME]): column for column, name in headers.items()}
    # Shopify calls it Name.
    if "name" in names and any(name.startswith("lineitem") for name in names):
        found[names["name"]] = Likeness.ORDER
    return found


def is_usual_header(text: str) -> bool:
    """Whether the text names any column that exports usually have."""
    return bool(likeness(text) or _USUAL_NEIGHBOUR.fullmatch(squashed(text[:_LONGEST_NAME])))


def _likeness_of_words(header: str) -> Likeness:
    name = squashed(header)
    if name in _FALSE_FRIENDS:
        return Likeness.NONE
    if _PLAIN.fullmatch(name):
        return Likeness.ORDER_NUMBER
    if _QUALIFIED.fullmatch(name):
        return Likeness.ORDER
    return Likeness.STAND_IN if _OTHER_DOCUMENT.fullmatch(name) else Likeness.NONE
