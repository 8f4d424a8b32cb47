"""The names that exports give to their columns.

A header must be made wholly of known words, so that no list is needed of the order dates,
order lines and order quantities that it must not be.
"""

# ruff: noqa: RUF001

import re
import unicodedata
from enum import IntEnum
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
# These may also follow the word. "Order shipping" and "Order channel" are not kinds of order.
_ORIGIN = _any_of(
    "wms erp host web online amazon ebay external ext client vente achat préparation venta ventas "
    "cliente compra vendita venda acquisto kunde sprzedaży klienta клиента покупателя"
)
_KIND = _any_of(
    "sales sale customer cust purchase purch pick picking work transfer transport delivery "
    "shipping shipment outbound warehouse whse distribution fulfillment shop store merchant "
    "marketplace channel extern production kunden verkaufs einkaufs kommissionier liefer lager "
    "fertigungs bon verkoop inkoop klant kund salgs försäljnings myynti"
)
_PURCHASE = _any_of("purch achat compra acquisto einkauf inkoop kundenbestell")
_STAND_IN = _any_of(
    "invoice delivery deliverynote shipment picklist pickinglist pickticket pickslip packingslip "
    "rechnung rechnungs lieferung liefer lieferschein pickliste facture livraison bondelivraison "
    "factura albarán fattura fatura factuur pakbon faktura faktury lasku számla consignment "
    "despatchnote dispatchnote pickingslip picknote auslieferung billingdocument"
)
_SALES_DOCUMENT = (
    "doc(?:umento?)?(?:de|di)?(?:vent[ae]s?|vendita|vendas?)|(?:sales|sd|verkoop)doc(?:ument)?|"
    "ver(?:k|kaufs|tr|triebs)b(?:el|eleg)?|documentcommercial|dokumentsprzedazy"
)
# These name an order only when a word for number goes with them.
_DOCUMENT = _any_of("document doc documento dokumentu beleg")
_NUMBERED_STAND_IN = _any_of("transaction receipt basket bill inv")
_NUMBERED_LAST_RESORT = _any_of(
    "pick picking job ticket requisition source salesrecord increment pièce "
    "kommission kommissions vorgang vorgangs"
)
_NUMBER = _any_of(
    "number numbr num nbr nmbr nr no n id identifier key code ref reference name nummer numero "
    "numéro nro núm numer numarul număr numeris numurs numarası codice código cod kod référence "
    "referencia referenz referentie riferimento kenmerk číslo szám száma azonosító broj "
    "številka αριθμός αρ κωδικός номер код 号 號 编号 編號 番号 번호"
)
_LINK = _any_of("de del do da di du la d на header hdr head increment")
_ITEM = _any_of(
    "item itm lineitem ordereditem inventoryitem inventory "
    "article art artikel articolo artículo artigo artykuł artykułu artikkel "
    "product prod produit produkt produktu producto produto prodotto material matériel materiale "
    "materiaal part teil teile stock variant objet oggetto vare tuote nimike towar towaru "
    "zboží položka cikk termék ürün товар товара номенклатура 商品 品目 物料 상품"
)
_ITEM_CODE = _any_of("sku ean upc gtin asin isbn barcode matnr itno litm артикул 品番 sachnummer")
_TITLE = _any_of(
    "name title description desc descr text bezeichnung beschreibung kurztext désignation libellé "
    "nom nombre nome descripción descrizione descrição omschrijving naam benämning navn nazwa "
    "titre titel titolo título název наименование 名 名称"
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
    re.compile(pattern): like
    for pattern, like in {
        "nord|noord|son|pon": Likeness.NONE,  # spelled by accident
        f"(?=.*{_PURCHASE}){_ANY_ORDER}": Likeness.PURCHASE_ORDER,
        _numbered("(?:cust|customer)?po"): Likeness.PURCHASE_ORDER,
        f"(?=.*(?:bestel|cust|ext)){_ANY_ORDER}": Likeness.BUYERS_ORDER,
        _numbered(_ORDER): Likeness.ORDER_NUMBER,
        # With the field names of SAP, Dynamics, JD Edwards, M3 and Sage.
        f"{_ANY_ORDER}|sop?{_NUMBER}|t[oa](?:n[or]|num|number|nummer)|"
        + _any_of("vbeln aufnr ebeln tanum salesid sopnumbe sddoco doco orno sohnum"): (
            Likeness.ORDER
        ),
        _with_optional_number(_SALES_DOCUMENT): Likeness.SALES_DOCUMENT,
        _with_optional_number(f"{_KIND}?{_STAND_IN}"): Likeness.STAND_IN,
        _numbered(f"{_KIND}?{_DOCUMENT}"): Likeness.DOCUMENT,
        _numbered(f"{_KIND}?{_NUMBERED_STAND_IN}"): Likeness.STAND_IN,
        f"{_numbered(_NUMBERED_LAST_RESORT)}|[dw]o(?:no|nbr|number)|"
        + _any_of("tranid docentry document beleg sourcedocument pktctrlnbr kommission")
        + "|salesorderproposalno": (Likeness.LAST_RESORT),
    }.items()
}
# Shopify, Odoo, QuickBooks and SAP use words that mean the order only beside their other headers.
_ORDER_NAMES_BESIDE = {
    "name": ("lineitem", "orderlineproduct"),
    "num": ("pono",),
    **dict.fromkeys(("document", "beleg", "belegnr"), ("material", "soldto", "auftraggeber")),
}
_ITEM_NAMES = {
    re.compile(pattern): rank
    for pattern, rank in {
        f"{_ITEM}+s?{_TITLE}|{_TITLE}{_LINK}*{_ITEM}|listingtitle|angebotstitel": ItemName.TITLE,
        f"(?:{_ITEM}|seller|merchant)*{_with_optional_number(_ITEM_CODE)}": ItemName.CODE,
        _numbered(_ITEM): ItemName.CODE,
        f"(?!(?:art|stock|inventory|prod|variant)$){_ITEM}(?:variant|service)?": ItemName.WORD,
        f"(?!nom|na[amv]){_TITLE}|" + _any_of("code codice código référence referencia"): (
            ItemName.VAGUE
        ),
    }.items()
}
_PLACE_NAMES = {
    "carousel": "carousel carrousel carrusel carrossel carosello karussell karusell karuzela "
    "karussel umlaufregal umlauflager paternoster hc gerät machine",
    "bin": "carrier träger traeger drager bin tablar tray plateau bac casier bandeja cesta fach "
    "shelf vak",
    "location": "location loc bin binlocation slot lagerplatz lagerort lagerfach platz stellplatz "
    "emplacement ubicación ubicazione localização locatie lokation lagerplats lokalizacja lgpla "
    "vlpla stoloc locn",
}
_PLACE_PREFIX = _any_of(
    "pick picking source src from storage stock warehouse dsp von kommissionier magazijn horizontal"
)
# The steps before the last, of which "order/name" is one, or the name of a database table.
_PATH = re.compile(
    r"^.*(?:[/>\[~:]|\w\.(?=\w{3}))(?!(?i:name|id|number)$)"
    r"|^[A-Za-z]{1,2}_|^[A-Z]{4}-|^Order[A-Z]\w\w_",
    re.DOTALL,
)
_REMARK = re.compile(r"\s*\([^()]*\)$")
_USUAL_NEIGHBOUR = re.compile(
    _any_of(
        "sku item article artikel articolo artículo product produit produkt producto qty quantity "
        "menge quantité cantidad quantità aantal date datum fecha description location customer "
        "line price status"
    )
    + f"{_NUMBER}?"
)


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
    names = _columns_by_name(headers)
    # Business Central calls it No., in English and in German.
    for number, *beside in (("no", "type", "documentno"), ("nr", "art", "belegnr")):
        if names.keys() >= {number, *beside}:
            found[names[number]] = ItemName.CODE
    return found


def place_columns(headers: dict[int, str], kind: str) -> list[int]:
    """The columns named as a carousel, a bin or a location is, the plainest name first."""
    words = _PLACE_NAMES[kind]
    name = re.compile(f"{_PLACE_PREFIX}*{_with_optional_number(_any_of(words))}")
    found = {c: n for c in headers if name.fullmatch(n := squashed(_last_step(headers[c])))}
    order = [*map(squashed, words.split())]
    return sorted(found, key=lambda column: [word in found[column] for word in order].index(True))


def likenesses(headers: dict[int, str]) -> dict[int, Likeness]:
    """The columns of a header row that may hold the order number, the best name first."""
    found = {column: like for column, name in headers.items() if (like := likeness(name))}
    names = _columns_by_name(headers)
    for name, neighbours in _ORDER_NAMES_BESIDE.items():
        if name in names and any(other.startswith(neighbours) for other in names):
            found[names[name]] = Likeness.ORDER
    return dict(sorted(found.items(), key=lambda named: -named[1]))


def is_usual_header(text: str) -> bool:
    """Whether the text names any column that exports usually have."""
    return bool(likeness(text) or _USUAL_NEIGHBOUR.fullmatch(squashed(text[:_LONGEST_NAME])))


def _columns_by_name(headers: dict[int, str]) -> dict[str, int]:
    return {squashed(name[:_LONGEST_NAME]): column for column, name in headers.items()}


def _last_step(header: str) -> str:
    return _PATH.sub("", _REMARK.sub("", header.strip())) if len(header) <= _LONGEST_NAME else ""


def _rank(names: dict[re.Pattern[str], _Rank], header: str) -> _Rank | None:
    name = squashed(header) if len(header) <= _LONGEST_NAME else ""
    return next((rank for pattern, rank in names.items() if pattern.fullmatch(name)), None)
