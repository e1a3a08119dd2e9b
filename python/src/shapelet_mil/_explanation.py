"""What `explain` returns."""

import html
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ._frames import Array


@dataclass(frozen=True, eq=False)
class Pattern:
    """One shapelet of a model."""

    values: Array | str
    """Its leading pattern, as its view sees samples: a window may be normalised, and letters one-hot."""
    summary: str
    """How it sees a sample, such as "11 steps, 4 apart, normalised"."""
    view: str
    kernel: str
    pooling: str


@dataclass(frozen=True, eq=False)
class Explanation:
    """Why some samples got their predictions. In a notebook it shows as the HTML report."""

    prediction: Array
    """By sample, what `predict` returns."""
    score: Array
    """By sample, what is explained: the predicted class's score, the number or the risk."""
    bias: Array
    """By sample, the part of the score that owes nothing to it."""
    importance: list[Array] = field(repr=False)
    """By sample, what each instance or letter adds to the bias; for a series, (channels, steps)."""
    contributions: Array = field(repr=False)
    """What each shapelet adds to the bias, of the shape (samples, shapelets)."""
    offsets: Array = field(repr=False)
    """The step, instance or letter at which each shapelet's best match starts, of the same shape."""
    patterns: list[Pattern] = field(repr=False)
    """By shapelet."""
    _report: Callable[[], str] = field(repr=False)

    def html(self) -> str:
        """Returns the report, one page that needs no network."""
        return self._report()

    def _repr_html_(self) -> str:
        page = html.escape(self.html())
        style = "width:100%;height:800px;border:0"
        return f'<iframe srcdoc="{page}" sandbox="allow-scripts allow-downloads" style="{style}"></iframe>'


def patterns_of(reply: dict[str, Any]) -> list[Pattern]:
    values = np.split(reply["values"], np.cumsum(reply["sizes"]).astype(int))[:-1]
    columns = zip(
        values, *(reply[name] for name in ("texts", "summaries", "views", "kernels", "poolings")), strict=True
    )
    return [Pattern(text or numbers, *rest) for numbers, text, *rest in columns]


def explanation_of(
    reply: dict[str, Any], prediction: Array, series: bool, patterns: list[Pattern], report: Callable[[], str]
) -> Explanation:
    score, bias, channels, places = reply["totals"].reshape(-1, 4).T
    parts = np.split(reply["importance"], np.cumsum(channels * places).astype(int))[:-1]
    importance = [
        part.reshape(int(rows), -1) if series else part for part, rows in zip(parts, channels, strict=True)
    ]
    shape = (len(score), len(patterns))
    contributions, offsets = (
        reply["contributions"].reshape(shape),
        reply["offsets"].reshape(shape).astype(int),
    )
    return Explanation(prediction, score, bias, importance, contributions, offsets, patterns, report)
