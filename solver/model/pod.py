"""The frozen description of a pod. Every time is in rotations."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Literal, get_args

from solver.errors import InputError, require_number, require_time, require_whole
from solver.limits import MAX_BATCH_SIZE, MAX_BINS, MAX_CAROUSELS, MAX_PICK_CV
from solver.model.order_size import OrderSize

ChangeCarousel = Literal["after_order", "after_stop", "when_ready"]
PICKERS_RULES: tuple[str, ...] = get_args(ChangeCarousel)


def require_pickers_rule(change_carousel: str) -> None:
    if change_carousel not in PICKERS_RULES:
        raise InputError("change_carousel", "must be 'after_order', 'after_stop' or 'when_ready'")


@dataclass(frozen=True)
class Pod:
    """Carousels that one picker serves.

    By default each order lies on one carousel, and `order_size` is one law for all carousels or one
    law for each. With `orders_span_carousels` it is the law of whole orders, whose lines are spread
    over the pod. `carousels` defaults to the number of laws or of `carousel_weights`, or else 2.
    """

    order_size: OrderSize | Sequence[OrderSize]
    _: KW_ONLY
    carousels: int | None = None
    pick_time: float = 0.0
    pick_cv: float = 0.0
    switch_time: float = 0.0
    bins: int | None = None
    bin_weights: Sequence[float] | None = None
    start_stop_time: float = 0.0
    change_carousel: ChangeCarousel = "after_order"
    orders_span_carousels: bool = False
    batch_size: int = 1
    batch_time: float = 0.0
    carousel_weights: Sequence[float] | None = None

    def __post_init__(self) -> None:
        if self.carousels is not None:
            require_whole("carousels", self.carousels, 1, MAX_CAROUSELS)
        if not isinstance(self.order_size, OrderSize):
            self._freeze_order_sizes()
        for field in ("pick_time", "switch_time", "start_stop_time", "batch_time"):
            require_time(field, getattr(self, field))
        require_number("pick_cv", self.pick_cv, 0, MAX_PICK_CV)
        require_whole("batch_size", self.batch_size, 1, MAX_BATCH_SIZE)
        require_pickers_rule(self.change_carousel)
        if not self.orders_span_carousels:
            self._refuse_what_needs_spanning()
        if self.bins is not None:
            require_whole("bins", self.bins, 1, MAX_BINS)
        if self.bin_weights is not None:
            if self.bins is None:
                why = "is required with bin_weights, and must equal their number"
                raise InputError("bins", why)
            self._freeze_weights("bin_weights", self.bins, "bins")
        if self.carousel_weights is not None:
            if not 1 <= len(self.carousel_weights) <= MAX_CAROUSELS:
                raise InputError("carousel_weights", f"must have 1 to {MAX_CAROUSELS} weights")
            self._freeze_weights("carousel_weights", len(self.order_sizes), "carousels")

    def _freeze_order_sizes(self) -> None:
        laws = tuple(self.order_size) if isinstance(self.order_size, Sequence) else ()
        if not 1 <= len(laws) <= MAX_CAROUSELS or not all(isinstance(x, OrderSize) for x in laws):
            raise InputError("order_size", f"must be an OrderSize, or 1 to {MAX_CAROUSELS} of them")
        if self.orders_span_carousels:
            raise InputError("order_size", "must be one law, since orders span the carousels")
        if self.carousels not in (None, len(laws)):
            raise InputError(
                "carousels", f"must be {len(laws)}, the number of order sizes given, or be left out"
            )
        object.__setattr__(self, "order_size", laws)

    def _refuse_what_needs_spanning(self) -> None:
        for field, value, is_used in (
            ("change_carousel", "when_ready ", self.change_carousel == "when_ready"),
            ("batch_size", "above 1 ", self.batch_size > 1),
            ("batch_time", "above 0 ", self.batch_time > 0),
            ("carousel_weights", "", self.carousel_weights is not None),
        ):
            if is_used:
                raise InputError(field, f"{value}needs orders_span_carousels to be true")

    def _freeze_weights(self, field: str, count: int, of: str) -> None:
        weights = tuple(getattr(self, field))
        if len(weights) != count:
            raise InputError(field, f"must have one weight for each of the {count} {of}")
        for weight in weights:
            require_number(field, weight, 0)
        if max(weights) == 0:
            raise InputError(field, "at least one weight must be above 0")
        object.__setattr__(self, field, weights)

    @cached_property
    def order_sizes(self) -> tuple[OrderSize, ...]:
        """The law on each carousel, in the order that the picker visits them."""
        if not isinstance(self.order_size, OrderSize):
            return tuple(self.order_size)
        by_default = 2 if self.carousel_weights is None else len(self.carousel_weights)
        return (self.order_size,) * (self.carousels or by_default)

    @property
    def finishes_out_of_turn(self) -> bool:
        """Whether a short order can overtake a long one, so that the k-th to finish can be on any
        carousel, and the time between two finishes holds lines of several orders."""
        return self.change_carousel == "after_stop" and not self.orders_span_carousels
