"""`slot`, which asks where the file's items should lie."""

from pathlib import Path
from typing import Any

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
from service.command.terminal import counted

_NAMES_OF_PLACES = "location_pattern", "carousel_labels", "first_bin"
_NO_PLACES = (
    "Warning: Nothing says where the items lie, so this is what good storage would gain over "
    "random storage in a new pod. A list of swaps needs their places: give --location-pattern or "
    "--stock."
)


def slot(inquiry: Inquiry) -> Answer:
    stock_file = inquiry.given.pop("stock", None)
    inquiry.request(models.SlotRequest, **ANY_ORDERS)
    export = _read_history(inquiry, has_stock=bool(stock_file))
    if not export.item_column:
        raise Fault("--item-column: is needed, since no header of the file names the item")
    orders = sorted(export.orders, key=lambda order: order.release_seconds or 0)
    forget_times(orders)
    stock = _read_stock(inquiry, stock_file, export) if stock_file else None
    items = stock.items if stock else None
    if items and export.placement == models.Placement.ITEM:
        orders = _of_the_stock(inquiry, orders, items)
    answer = answered(export, inquiry.request(models.SlotRequest, orders=orders, stock=items))
    if export.placement == models.Placement.ITEM and not stock:
        inquiry.remarks.append(_NO_PLACES)
        answer.result.swaps.clear()
        return answer
    style = list_style(inquiry, stock or export)
    text = library.swap_list(swaps=answer.result.swaps, **style)
    return answer._replace(listing=Listing("swaps", text))


def _read_history(inquiry: Inquiry, *, has_stock: bool) -> models.OrderLinesResult:
    """Beside a stock file, the flags about places may be meant for that file alone."""
    try:
        return inquiry.read_lines(details=True)
    except InputError as error:
        if not has_stock or all(pointer != "/location_column" for pointer, _ in error.errors):
            raise
    return inquiry.read_lines(details=True, **dict.fromkeys(_NAMES_OF_PLACES))


def _read_stock(inquiry: Inquiry, file: Path, export: models.OrderLinesResult) -> Any:
    """Where the history has places too, both files must call them the same."""
    query = {name: inquiry.given.get(name) for name in ("carousels", "bins", *_NAMES_OF_PLACES)}
    if export.placement != models.Placement.ITEM:
        query |= {"carousel_labels": export.carousel_labels, "first_bin": export.first_bin}
    try:
        with naming_file_errors(f"--stock {file}"):
            stock = library.stock_items(file, **query)
    except InputError as error:
        raise Fault(f"--stock {file}: {inquiry.in_flags(str(error))}") from None
    inquiry.remarks.append(f"Read the places of {counted(len(stock.items), 'item')} from {file}.")
    inquiry.remarks += [f"Warning: In {file}: {inquiry.in_flags(each)}" for each in stock.warnings]
    return stock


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
