"""Which items should trade places, so that the pod picks the orders to come sooner."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

import solver
from carousel_throughput.errors import InputError
from carousel_throughput.models import (
    CarouselPopularity,
    ChangeCarousel,
    OrderLine,
    SlotRequest,
    SlotResult,
    StockItem,
    Swap,
    SwapsGain,
)
from carousel_throughput.models.fields import warned
from carousel_throughput.models.slotting import MAX_POPULARITY_ENTRIES
from carousel_throughput.waves import Ints, in_rotations
from carousel_throughput.work import ask, set_out

# By item: the entry of the stock, or else the last line, that says where it lies.
Places = dict[str, StockItem | OrderLine]


def slot(**fields: Any) -> SlotResult:
    """Swaps of items, learnt from past orders. Takes the fields of `models.SlotRequest`."""
    return ask(SlotRequest, fields)


@set_out.register
def _slot(request: SlotRequest, _job: solver.Job) -> Callable[[], SlotResult]:
    wave = in_rotations(request)
    places = _last_lines(request) | _stock(request)
    history = _history(request, wave, places)

    def answer() -> SlotResult:
        advice = solver.advise_swaps(history, request.max_swaps, request.seed)
        return SlotResult(
            percent_gain=100 * advice.gain,
            percent_gain_error=100 * advice.error,
            gains=[
                SwapsGain(swaps=count, percent_gain=100 * gain)
                for count, gain in advice.gains.items()
            ],
            **warned([*advice.warnings, *_about_history(wave, history, list(places))]),
            popularity=_popularity(history, advice.swaps),
            swaps=list(_named(advice.swaps, places)),
        )

    return answer


def _last_lines(request: SlotRequest) -> Places:
    places: Places = {}
    for index, order in enumerate(request.orders):
        for number, line in enumerate(order.lines):
            if not line.item:
                why = "is required: only a line that names its item can tell where it should lie"
                raise InputError((f"/orders/{index}/lines/{number}/item", why))
            places[line.item] = line
    return places


def _stock(request: SlotRequest) -> Places:
    places: Places = {}
    for index, entry in enumerate(request.stock or ()):
        if places.setdefault(entry.item, entry) is not entry:
            why = f"must be unique, but {entry.item!r} is listed twice; give its picking place only"
            raise InputError((f"/stock/{index}/item", why))
        for name, value, most in (
            ("carousel", entry.carousel, request.carousels),
            ("bin", entry.bin, request.bins),
        ):
            if value > most:
                why = f"must be a whole number from 1 to {most:,}"
                raise InputError((f"/stock/{index}/{name}", why))
    return places


def _strategy(request: SlotRequest) -> str:
    if request.strategy is None:
        return "largest_gap" if request.reversible else "one_way_earliest_finish"
    if not request.reversible and solver.strategy_named(request.strategy).needs_reversible:
        raise InputError(("/strategy", "must be a one_way_ strategy, since reversible is false"))
    return request.strategy


def _history(request: SlotRequest, wave: solver.Wave, places: Places) -> solver.History:
    numbers = {item: number for number, item in enumerate(places)}
    sizes = [each.size if isinstance(each, StockItem) else None for each in places.values()]
    size_numbers = {size: number for number, size in enumerate(dict.fromkeys(sizes))}
    items = [numbers[line.item or ""] for order in request.orders for line in order.lines]
    return solver.History(
        wave=replace(wave, releases=None, picker_free_time=0.0, carousel_free_times=None),
        line_items=np.array(items),
        item_places=np.array(
            [(each.carousel - 1) * request.bins + each.bin - 1 for each in places.values()]
        ),
        item_sizes=np.array([size_numbers[size] for size in sizes]),
        is_stocked=np.array([isinstance(each, StockItem) for each in places.values()]),
        strategy=_strategy(request),
        change_carousel=(request.change_carousel or ChangeCarousel.WHEN_READY).value,
    )


def _named(swaps: Ints, places: Places) -> Iterator[Swap]:
    names, now = list(places), list(places.values())
    for item, other in swaps.tolist():
        here, there = now[item], now[other]
        yield Swap(
            item=names[item],
            carousel=here.carousel,
            bin=here.bin,
            location=here.location,
            other_item=names[other],
            other_carousel=there.carousel,
            other_bin=there.bin,
            other_location=there.location,
        )
        now[item], now[other] = there, here


def _popularity(history: solver.History, swaps: Ints) -> list[CarouselPopularity]:
    carousels, bins = history.wave.carousels, history.wave.bins
    step = -(-bins // MAX_POPULARITY_ENTRIES)

    def lines_by_entry(item_places: Ints) -> list[list[int]]:
        lines = np.bincount(item_places[history.line_items], minlength=carousels * bins)
        return np.add.reduceat(lines.reshape(carousels, bins), range(0, bins, step), 1).tolist()

    both = map(lines_by_entry, (history.item_places, history.places_after(swaps)))
    return [
        CarouselPopularity(
            carousel=number, bins_per_entry=step, lines_before=before, lines_after=after
        )
        for number, (before, after) in enumerate(zip(*both, strict=True), start=1)
    ]


def _about_history(
    wave: solver.Wave, history: solver.History, names: list[str]
) -> Iterator[solver.Caveat]:
    if np.ptp(wave.release_times) > 0:
        yield solver.Caveat(
            "releases_ignored",
            "The orders' release times play no part. The gain holds while orders are waiting, and "
            "a pod that runs out of orders gains idle time instead.",
        )
    line_places = (wave.line_carousels - 1) * wave.bins + wave.line_bins - 1
    strays = np.unique(history.line_items[line_places != history.item_places[history.line_items]])
    if len(strays := strays[~history.is_stocked[strays]]):
        yield solver.Caveat(
            "items_in_several_places",
            f"Some items were picked from more than one place ({len(strays):,} in all, such as "
            f"{names[strays[0]]!r}). Each is taken to lie only where its last line says. Give the "
            "stock if that is not so.",
        )
