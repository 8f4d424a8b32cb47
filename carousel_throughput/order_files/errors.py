"""Why an export cannot be counted."""


class OrderFileError(ValueError):
    """`columns` is not empty when naming one of them as `order_column` would help."""

    def __init__(self, message: str, columns: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.columns = columns


class OrderFileTooLargeError(OrderFileError):
    """The export passes one of the size limits."""
