"""A file object over an upload. io.BytesIO would copy a bytearray."""

import io


class ByteStream(io.RawIOBase):
    def __init__(self, data: bytes | bytearray) -> None:
        self._data = data
        self._position = 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        position = offset + (0, self._position, len(self._data))[whence]
        if position < 0:
            raise OSError("position before the start of the file")
        self._position = position
        return position

    def read(self, size: int = -1) -> bytes:
        piece = bytes(self._data[self._position : None if size < 0 else self._position + size])
        self._position += len(piece)
        return piece
