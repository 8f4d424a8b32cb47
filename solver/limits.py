"""The bounds on what a question may hold. `solver.runtime.workload` bounds its work."""

MAX_CAROUSELS = 12
MAX_BINS = 100_000
MAX_BATCH_SIZE = 100
MAX_PICK_CV = 5
# In rotations. Beyond these, one time vanishes in the rounding of another.
MAX_TIME = 1e6
MIN_POSITIVE_TIME = 1e-9

MAX_LINES = 5_000
# At these means an order passes MAX_LINES with a chance below 1e-10.
MAX_GEOMETRIC_MEAN = 200
MAX_POISSON_MEAN = 4_500

MIN_GRID_CELLS = 8
# By carousels. The state has one axis for each carousel but one.
MAX_GRID_CELLS = {1: 1024, 2: 1024, 3: 512, 4: 128}
MIN_SIMULATED_ORDERS = 1_000
MAX_SIMULATED_ORDERS = 100_000_000
MAX_SIMULATED_LINES = 500_000_000
MIN_TARGET_ERROR = 0.0001
MAX_TARGET_ERROR = 0.05
MAX_SEED = 2**63 - 1

MAX_ORDER_NUMBER = 1_000_000
MAX_QUANTILES = 200
MAX_POINTS = 5_000

MAX_WAVE_LINES = 500_000
MAX_PLANNED_ORDERS = 5_000
MAX_PLANNED_LINES = 50_000
MAX_PRIORITY = 2**31 - 1

MAX_PODS = 50
# On the mean day of any one kind.
MAX_SITE_LINES = 500_000
MAX_PLANNED_SITE_LINES = 75_000
