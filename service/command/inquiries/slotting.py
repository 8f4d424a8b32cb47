"""`slot`, which asks where the file's items should lie."""

from pathlib import Path

import carousel_throughput as library
from carousel_throughput import InputError, models
from service.command.asking import (
    ANY_ORDERS,
    Answer,
    Inquiry,
    Listing,
    answered,
    forget_times,
    list_style,
)
from service.command.faults import Fault, naming_file_errors
from service.command.flags import PLACES, SHAPE
from service.command.terminal import counted

_NO_PLACES = (
    "Warning: Nothing says where the items lie, so this is what good storage would gain over "
    "random storage in a new pod, and there is no list of swaps. For one, the file or "
    "--stock must give the places."
)


def slot(inquiry: Inquiry) -> Answer:
    stock_file = inquiry.given.pop("stock", None)
    inquiry.request(models.SlotRequest, **ANY_ORDERS)
    stock = _read_stock(inquiry, stock_file) if stock_file else None
    export = _read_beside(inquiry, stock) if stock else inquiry.read_details()
    if not export.item_column:
        raise Fault("--item-column: is needed, since no header of the file names the item")
    orders = sorted(export.orders, key=lambda order: order.release_seconds or 0)
    forget_times(orders)
    has_places = export.placement != models.Placement.ITEM
    if stock and not has_places:
        orders = _of_the_stock(inquiry, orders, stock.stock)
        inquiry.settled.add("random_places")
    request = inquiry.request(models.SlotRequest, orders=orders, stock=stock and stock.stock)
    answer = answered(export, request)
    if not (stock or has_places):
        inquiry.remarks.append(_NO_PLACES)
        answer.result.swaps.clear()
        return answer
    text = library.swap_list(swaps=answer.result.swaps, **list_style(inquiry, stock or export))
    return answer._replace(listing=Listing("swaps", text))


def _read_stock(inquiry: Inquiry, file: Path) -> models.StockResult:
    query = {name: inquiry.given.get(name) for name in (*SHAPE, *PLACES, "size_column")}
    try:
        with naming_file_errors(f"--stock {file}"):
            found = library.stock_items(file, **query)
    except InputError as error:
        raise Fault(f"In the stock file: {inquiry.explain(error, file)}") from None
    sizes = f'their sizes in "{found.size_column}"' if found.size_column else "no sizes"
    inquiry.remarks.append(f"Read {counted(len(found.stock), 'item')} and {sizes} from {file}.")
    inquiry.remarks += [f"Warning: In {file}: {inquiry.in_flags(each)}" for each in found.warnings]
    return found


def _read_beside(inquiry: Inquiry, stock: models.StockResult) -> models.OrderLinesResult:
    """The history, with its places numbered as the stock's are, or without any of its own."""
    try:
        return inquiry.read_details(
            carousel_labels=stock.carousel_labels, first_bin=stock.first_bin
        )
    except InputError as error:
        first_refusal = error
    # The flags about places may be meant for the stock file alone.
    export = inquiry.read_details(**dict.fromkeys(PLACES))
    if export.placement != models.Placement.ITEM:
        raise first_refusal
    return export


def _of_the_stock(
    inquiry: Inquiry, orders: list[models.Order], stock: list[models.StockItem]
) -> list[models.Order]:
    """An item that has a place in neither file is taken to lie outside the pod."""
    in_pod = {each.item for each in stock}
    outside = [line.item for order in orders for line in order.lines if line.item not in in_pod]
    for order in orders:
        order.lines = [line for line in order.lines if line.item in in_pod]
    if not any(order.lines for order in orders):
        raise Fault(f'--stock: has none of the ordered items, such as "{outside[0]}"')
    if outside:
        inquiry.remarks.append(
            f"Warning: Left out {counted(len(outside), 'line')} of items that have no place in "
            f'either file, such as "{outside[0]}".'
        )
    return [order for order in orders if order.lines]
