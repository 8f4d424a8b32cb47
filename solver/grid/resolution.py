"""Which pods the grid covers, which grids to try for each, and the tolerance to reach."""

from typing import NamedTuple

from solver.errors import InputError, require_whole
from solver.limits import MAX_GRID_CELLS, MIN_GRID_CELLS
from solver.model.pod import Pod

MAX_GRID_CAROUSELS = max(MAX_GRID_CELLS)
_DISTRIBUTION_GRIDS = {1: (128,), 2: (128, 256, 512, 1024), 3: (128, 256, 512), 4: (64, 128)}


class Resolution(NamedTuple):
    """How finely to solve one pod."""

    grids: tuple[int, ...]
    """Numbers of cells, tried in turn until the error is within `tolerance`."""
    tolerance: float
    """Of the mean, relative."""
    cdf_tolerance: float
    floor: float
    """The relative error of the tabulated means, which no grid removes."""
    is_smooth: bool
    """Whether every kink of the solution is at an end of the grid, as in the paper's model, and
    the grid fine enough for the leading term of its error to rule."""

    @property
    def difference_factor(self) -> float:
        """The error of a grid, for each unit of its difference from one of half as many cells.

        Halving the cells multiplies the error by 16 where all is smooth, and else by 4. That
        gives 1/15 or 1/3, and these leave a margin.
        """
        return 0.2 if self.is_smooth else 0.5


def obstacle(pod: Pod) -> InputError | None:
    """Why the grid does not apply to this pod, if it does not."""
    if pod.orders_span_carousels:
        field, remedy = "orders_span_carousels", "false"
    elif len(pod.order_sizes) > MAX_GRID_CAROUSELS:
        field, remedy = "carousels", f"at most {MAX_GRID_CAROUSELS}"
    elif pod.bins is not None:
        field, remedy = "bin_weights" if pod.bin_weights else "bins", "left out"
    elif pod.start_stop_time > 0:
        field, remedy = "start_stop_time", "0"
    elif pod.change_carousel != "after_order":
        field, remedy = "change_carousel", "'after_order'"
    else:
        return None
    reason = f"must be {remedy} for method 'grid'; 'auto' and 'simulation' accept it"
    return InputError(field, reason)


def resolution_for(pod: Pod, grid_cells: int | None, for_distribution: bool = False) -> Resolution:
    """The tolerances are those that docs/mathematics.md promises. `grid_cells` fixes the grid."""
    carousels = len(pod.order_sizes)
    has_times = pod.pick_time > 0 or pod.switch_time > 0
    is_papers = not has_times and carousels <= 2
    grids: tuple[int, ...]
    if carousels == MAX_GRID_CAROUSELS:
        grids, tolerance = (32, 64, 128), 1e-4
    elif not is_papers:
        grids, tolerance = (64, 128, 256, 512)[: 6 - carousels], 3e-5
    else:
        grids, tolerance = (64, 128, 256, 512), 1e-7
    if for_distribution:
        grids = _DISTRIBUTION_GRIDS[carousels]
    if grid_cells is not None:
        try:
            require_whole("grid_cells", grid_cells, MIN_GRID_CELLS, MAX_GRID_CELLS[carousels])
        except InputError as error:
            raise InputError(error.field, f"{error.reason} for a pod of {carousels}") from None
        grids = (grid_cells + grid_cells % 2,)  # the error estimate halves the grid
    is_smooth = is_papers and grids[0] >= 64
    cdf_tolerance, floor = (3e-5, 4e-8) if is_papers else (2e-4, 2e-6)
    return Resolution(grids, tolerance, cdf_tolerance, floor, is_smooth)
