"""Reads an export in memory: the sizes of its orders, or its lines with their places.

`formats` turns bytes into tables of rows. `survey` settles from their first rows which table and
which column to read. `scan` tells the lines from other rows, `export` groups them into orders, and
`placing` gives each line its place.
"""

from carousel_throughput.order_files.errors import naming_damage
from carousel_throughput.order_files.export import Export, size_table
from carousel_throughput.order_files.limits import MAX_FILE_BYTES
from carousel_throughput.order_files.placing.placed_orders import place_orders

__all__ = ["MAX_FILE_BYTES", "Export", "naming_damage", "place_orders", "size_table"]
