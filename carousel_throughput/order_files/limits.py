"""The sizes that bound the time and memory of one upload."""

from carousel_throughput.errors import TooLargeError

MIB = 2**20
MAX_FILE_BYTES = 128 * MIB
MAX_ROWS = 3_000_000
MAX_COLUMNS = 16_384
MAX_ROW_CHARACTERS = 2 * MIB

# xlsx
MAX_UNPACKED_BYTES = 768 * MIB
# Real workbooks unpack to 5 to 30 times their size.
MAX_UNPACK_RATIO = 100
MAX_SHARED_TEXT_BYTES = 64 * MIB
MAX_WORKBOOK_PARTS = 5_000
MAX_SHEETS = 100

# xls, xlsb and ods sheets can only be loaded whole.
MAX_WHOLE_WORKBOOK_BYTES = 32 * MIB
MAX_WHOLE_WORKBOOK_MEMORY = 200 * MIB
MAX_WHOLE_WORKBOOK_SECONDS = 30


def too_large(finding: str) -> TooLargeError:
    advice = "Export a shorter period, or only the order column, as CSV."
    return TooLargeError(("", f"{finding}. {advice}"))


def check_rows(count: int, characters: int = 0) -> None:
    """`characters` is the length of the row at hand."""
    if count > MAX_ROWS:
        raise too_large(f"The file has more than the limit of {MAX_ROWS:,} rows")
    if characters > MAX_ROW_CHARACTERS:
        raise too_large(f"A row is longer than the limit of {MAX_ROW_CHARACTERS:,} characters")


def check_texts(bytes_held: int) -> None:
    """A workbook's cells may refer to far more text than the file holds."""
    if bytes_held > 2 * MAX_FILE_BYTES:
        raise too_large(f"The cells pass the limit of {2 * MAX_FILE_BYTES // MIB} MiB of text")


def check_sheets(count: int) -> None:
    if count > MAX_SHEETS:
        raise too_large(f"The workbook has more than the limit of {MAX_SHEETS} sheets")
