"""Writes and reads the frames that the Java class Request describes."""

import struct
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

# An array is converted in parts of about this many values, so that it is never copied whole.
_PART = 1 << 18


@dataclass(frozen=True)
class Blocks:
    """Samples of numbers, as arrays of the shape (samples, rows, columns)."""

    arrays: Sequence[Array]
    bags: bool


Field = str | Sequence[str] | bytes | Array | Blocks


def write(out: IO[bytes], fields: Mapping[str, Field]) -> None:
    out.write(_count(len(fields)))
    for name, value in fields.items():
        out.write(_text(name))
        if isinstance(value, Blocks):
            out.write(b"x" + _count(len(value.arrays)))
            for array in value.arrays:
                _write_block(out, array, value.bags)
        elif isinstance(value, bytes):
            out.write(b"b" + _count(len(value)))
            out.write(value)
        elif isinstance(value, np.ndarray):
            out.write(b"d" + _count(value.size) + value.astype("<f8").tobytes())
        else:
            texts = [value] if isinstance(value, str) else value
            out.write(b"s" + _count(len(texts)) + b"".join(map(_text, texts)))
    out.flush()


def _count(count: int) -> bytes:
    return struct.pack("<i", count)


def _text(text: str) -> bytes:
    encoded = text.encode()
    return _count(len(encoded)) + encoded


def _write_block(out: IO[bytes], array: Array, bags: bool) -> None:
    single = bags and array.dtype.kind == "f" and array.dtype.itemsize <= 4
    out.write((b"B" if bags else b"S") + (b"f" if single else b"d") + struct.pack("<3i", *array.shape))
    _write_values(out, array, "<f4" if single else "<f8")


def _write_values(out: IO[bytes], array: Array, dtype: str) -> None:
    if array.size <= _PART:
        out.write(array.astype(dtype, copy=False).tobytes())
    elif len(array) == 1:
        _write_values(out, array[0], dtype)
    else:
        step = max(1, _PART * len(array) // array.size)
        for start in range(0, len(array), step):
            _write_values(out, array[start : start + step], dtype)


def read(source: IO[bytes]) -> dict[str, Any]:
    """Returns the next frame's fields: lists of texts, arrays of doubles and bytes."""

    def take(size: int) -> bytes:
        data = source.read(size)
        if len(data) < size:
            raise EOFError
        return data

    def count() -> int:
        return int.from_bytes(take(4), "little")

    fields: dict[str, Any] = {}
    for _ in range(count()):
        name = take(count()).decode()
        kind = take(1)
        if kind == b"s":
            fields[name] = [take(count()).decode() for _ in range(count())]
        elif kind == b"d":
            fields[name] = np.frombuffer(take(8 * count()), "<f8").astype(float)
        else:
            fields[name] = take(count())
    return fields
