"""The frozen description of a pod. Every time is in rotations."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal, get_args

from solver.errors import InputError, require_number, require_time, require_whole
from solver.limits import MAX_BINS, MAX_CAROUSELS, MAX_PICK_CV
from solver.order_size import OrderSize

ChangeCarousel = Literal["after_order", "after_stop"]


@dataclass(frozen=True)
class Pod:
    """Carousels that one picker serves in turn.

    `order_size` is one law for all carousels, or one law for each. `carousels` defaults to the
    number of laws given, or to 2 for a single law.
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

    def __post_init__(self) -> None:
        if self.carousels is not None:
            require_whole("carousels", self.carousels, 1, MAX_CAROUSELS)
        if not isinstance(self.order_size, OrderSize):
            self._freeze_order_sizes()
        for field in ("pick_time", "switch_time", "start_stop_time"):
            require_time(field, getattr(self, field))
        require_number("pick_cv", self.pick_cv, 0, MAX_PICK_CV)
        if self.bins is not None:
            require_whole("bins", self.bins, 1, MAX_BINS)
        if self.bin_weights is not None:
            self._freeze_bin_weights(tuple(self.bin_weights))
        if self.change_carousel not in get_args(ChangeCarousel):
            raise InputError("change_carousel", "must be 'after_order' or 'after_stop'")

    def _freeze_order_sizes(self) -> None:
        laws = tuple(self.order_size) if isinstance(self.order_size, Sequence) else ()
        if not 1 <= len(laws) <= MAX_CAROUSELS or not all(isinstance(x, OrderSize) for x in laws):
            raise InputError("order_size", f"must be an OrderSize, or 1 to {MAX_CAROUSELS} of them")
        if self.carousels not in (None, len(laws)):
            raise InputError(
                "carousels", f"must be {len(laws)}, the number of order sizes given, or be left out"
            )
        object.__setattr__(self, "order_size", laws)

    def _freeze_bin_weights(self, weights: tuple[float, ...]) -> None:
        if self.bins is None:
            raise InputError("bins", "is required with bin_weights, and must equal their number")
        if len(weights) != self.bins:
            raise InputError(
                "bin_weights", f"must have one weight for each of the {self.bins} bins"
            )
        for weight in weights:
            require_number("bin_weights", weight, 0)
        if max(weights) == 0:
            raise InputError("bin_weights", "at least one weight must be above 0")
        object.__setattr__(self, "bin_weights", weights)

    @property
    def order_sizes(self) -> tuple[OrderSize, ...]:
        """The law on each carousel, in the order that the picker visits them."""
        if isinstance(self.order_size, OrderSize):
            return (self.order_size,) * (self.carousels or 2)
        return tuple(self.order_size)
