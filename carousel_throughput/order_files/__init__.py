"""Reads an export in memory: its orders, and the times, quantities and places of their lines.

`formats` turns bytes into tables of cells. `columns` settles from a table's first rows what each
column means. `lines` reads those columns whole and groups the rows into orders, and `placing`
gives each line its carousel and bin. `Export`, `Lines` and `Places` are those three steps, and
three rules hold throughout:

1. Every guess is shown, and a field of the request overrules it. A refusal names that field.
2. Every filled row is a line, or is left out for a `Reason` that the result reports.
3. The work is done by column, and each distinct text is judged once.
"""

from carousel_throughput.order_files.export import Export, File, listing_columns
from carousel_throughput.order_files.limits import MAX_FILE_BYTES
from carousel_throughput.order_files.lines.reading import Lines
from carousel_throughput.order_files.placing.places import Places

__all__ = ["MAX_FILE_BYTES", "Export", "File", "Lines", "Places", "listing_columns"]
