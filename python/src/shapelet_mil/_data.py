"""Turns data as users have it into the samples of a request."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._frames import Array, Blocks, Field
from ._worker import warn

KINDS = ("series", "bags", "strings")


@dataclass(frozen=True)
class Samples:
    kind: str
    count: int
    fields: dict[str, Field]


def unpad(X: Any, mask: Any) -> list[Array]:
    """Returns padded bags as a list, which cross-validation and pipelines can split.

    `X` has the shape (bags, instances, features). `mask` has the shape (bags, instances), and is true or 1
    where an instance is real.
    """
    X, mask = np.asarray(X), np.asarray(mask)
    if X.ndim != 3 or mask.shape != X.shape[:2] or not np.isin(mask, (0, 1)).all():
        raise ValueError(
            f"bags of the shape (bags, instances, features) need a mask of 0 and 1 of the shape "
            f"(bags, instances), but the shapes are {X.shape} and {mask.shape}"
        )
    # A slice is no copy.
    return [
        bag[:size] if real[:size].all() else bag[real]
        for bag, real, size in zip(X, mask.astype(bool), np.count_nonzero(mask, axis=1), strict=True)
    ]


def samples(X: Any, mask: Any, kind: str | None, check_table: Callable[[Any], Array]) -> Samples:
    """Reads any form of data. `check_table` is scikit-learn's validation, for a plain table of numbers."""
    if mask is not None:
        if kind not in (None, "bags"):
            raise ValueError(f"a mask is for bags, but the data is {kind}; pad series with NaN")
        return _of_items(unpad(X, mask), "bags")
    if _is_frame(X):
        if X.index.nlevels == 2 and len(X) > 0:
            return _of_items([rows for _, rows in X.groupby(level=0, sort=False, observed=True)], kind)
        if X.size > 0 and np.ndim(X.iat[0, 0]) > 0:
            return _of_nested_frame(X, kind)
        if X.shape[1] == 1 and len(X) > 0 and isinstance(X.iat[0, 0], str):
            return _of_items(list(X.iloc[:, 0]), kind)
    elif isinstance(X, list | tuple) and _are_items(X):
        return _of_items(X, kind)
    elif isinstance(X, list | tuple) or hasattr(X, "__array__"):
        array = _filled(X) if isinstance(X, np.ma.MaskedArray) else np.asarray(X)
        if array.ndim == 3:
            return _of_cube(_numbers(array), kind)
        if (
            array.dtype.kind in "OUT"
            and array.size > 0
            and array.shape[1:] in ((), (1,))
            and _are_items(array.ravel())
        ):
            return _of_items(array.ravel().tolist(), kind)
        if isinstance(X, np.ma.MaskedArray):
            X = array
    if kind == "strings":
        raise ValueError("the model is for strings, so X must be a list or one column of them")
    table = check_table(X)
    return _of_blocks([table[:, None, :]], kind or "series")


def _is_frame(X: Any) -> bool:
    return hasattr(X, "iat") and hasattr(X, "columns")


def _are_items(X: Any) -> bool:
    """Returns whether a sequence holds whole samples, as opposed to being the rows of a table."""
    if len(X) == 0 or isinstance(X[0], str):
        return len(X) > 0
    if isinstance(X[0], list | tuple):
        return not isinstance(X, list | tuple) or np.ndim(X[0][:1]) > 1 or len({len(row) for row in X}) > 1
    return np.ndim(X[0]) > 0


def _filled(values: Any) -> Array:
    return np.asarray(values.astype(float).filled(np.nan))


def _numbers(values: Any) -> Array:
    if hasattr(values, "toarray"):
        raise ValueError("samples must be dense arrays; convert sparse ones with toarray()")
    array = _filled(values) if isinstance(values, np.ma.MaskedArray) else np.asarray(values)
    if array.dtype.kind in "cmM":
        raise ValueError(f"samples must hold real numbers, not {array.dtype}")
    return array if array.dtype.kind in "biuf" else array.astype(float)


def _doubt(what: str) -> ValueError:
    return ValueError(
        f'{what} may be series or bags. Give kind="series" for (channels, steps) in each sample, as in aeon, '
        'or kind="bags" for (instances, features). In a data frame, steps and instances are both rows'
    )


def _of_cube(cube: Array, kind: str | None) -> Samples:
    if kind is None and cube.shape[1] != 1:
        raise _doubt(f"an array of the shape {cube.shape}")
    if kind == "bags" and cube.size > 0 and cube.shape[1] > 1:
        last = cube[:, -1].any(axis=1)
        if cube[:, 0].any(axis=1).all() and 4 * np.count_nonzero(~last) >= len(cube):
            warn("many bags end in instances that are all 0; if that is padding, give a mask or use unpad")
    return _of_blocks([cube], kind or "series")


def _of_nested_frame(frame: Any, kind: str | None) -> Samples:
    """Each cell holds one channel of a series, or else a whole sample."""
    if frame.shape[1] == 1:
        return _of_items(list(frame.iloc[:, 0]), kind)
    if kind not in (None, "series"):
        raise ValueError(f"a data frame with several columns of arrays holds series, not {kind}")
    rows = [np.stack([_numbers(cell) for cell in row])[None] for row in frame.to_numpy()]
    return _of_blocks(rows, "series", _names(frame))


def _names(frame: Any) -> list[str]:
    return list(frame.columns) if all(isinstance(name, str) for name in frame.columns) else []


def _of_items(items: Sequence[Any], kind: str | None) -> Samples:
    if any(isinstance(item, str) for item in items):
        if kind not in (None, "strings"):
            raise ValueError(f"X holds strings, not {kind}")
        for row, item in enumerate(items):
            if not isinstance(item, str):
                raise ValueError(f"sample {row}: {item!r} is no string")
        return Samples("strings", len(items), {"strings": items})
    if _is_frame(items[0]):
        return _of_frames(items, kind)
    arrays = [_numbers(item) for item in items]
    for row, array in enumerate(arrays):
        if array.ndim not in (1, 2) or array.ndim != arrays[0].ndim:
            raise ValueError(f"sample {row} has the shape {array.shape}; all must have one axis, or all two")
    arrays = [np.atleast_2d(array) for array in arrays]
    rows, columns = map(set, zip(*(array.shape for array in arrays), strict=True))
    if kind is None and rows != {1} and (len(rows) == 1) == (len(columns) == 1):
        raise _doubt(f"arrays of the shape {arrays[0].shape}")
    return _of_blocks([array[None] for array in arrays], kind or ("series" if len(rows) == 1 else "bags"))


def _of_frames(frames: Sequence[Any], kind: str | None) -> Samples:
    if kind is None and frames[0].shape[1] > 1:
        raise _doubt("data frames of several columns")
    columns = frames[0].columns
    for row, frame in enumerate(frames):
        if not _is_frame(frame) or set(frame.columns) != set(columns):
            raise ValueError(f"sample {row} is no data frame with the columns of the first")
    arrays = [_numbers(frame[columns]) for frame in frames]
    blocks = [(array if kind == "bags" else array.T)[None] for array in arrays]
    return _of_blocks(blocks, kind or "series", _names(frames[0]))


def _of_blocks(blocks: Sequence[Array], kind: str, names: Sequence[str] = ()) -> Samples:
    if kind == "strings":
        raise ValueError("X holds numbers, not strings")
    return Samples(kind, sum(map(len, blocks)), {"samples": Blocks(blocks, kind == "bags"), "names": names})
