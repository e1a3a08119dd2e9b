"""The estimators for classes, numbers and survival."""

import uuid
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from sklearn.base import ClassifierMixin, RegressorMixin
from sklearn.utils import check_array, column_or_1d
from sklearn.utils.multiclass import check_classification_targets

from ._base import File, ShapeletEstimator
from ._frames import Array, Field


class ShapeletClassifier(ClassifierMixin, ShapeletEstimator):
    __doc__ = f"""Classifies series, bags or strings by their matches to learned patterns.
    {ShapeletEstimator.__doc__}classes_ : array
        The labels in NumPy's order, which is that of all columns by class.
    """

    _task = "classification"

    def _targets(self, y: Any) -> dict[str, Field]:
        y = check_array(column_or_1d(y, warn=True), ensure_2d=False, dtype=None, input_name="y")
        check_classification_targets(y)
        self.classes_, indices = np.unique(y, return_inverse=True)
        if len(self.classes_) < 2:
            raise ValueError(
                f"training needs at least two classes, but y has only one class, {self.classes_[0]}"
            )
        names = [str(int(label) if self.classes_.dtype.kind == "f" else label) for label in self.classes_]
        return {"y": indices, "classes": names}

    def _known_targets(self, y: Any) -> dict[str, Field]:
        known = {label: index for label, index in zip(self.classes_, self._order, strict=True) if index >= 0}
        try:
            return {"y": np.array([known[label] for label in column_or_1d(y)])}
        except KeyError as error:
            raise ValueError(f"the model does not know the class {error.args[0]}") from None

    def _adopt(self, model: bytes, description: dict[str, Any]) -> None:
        # Each class's position among Java's, or -1 if all its samples had the weight 0.
        if "order" in description:
            self._order: Array = description["order"].astype(int)
        else:
            labels = _typed(description["classes"])
            self._order = np.argsort(labels)
            self.classes_ = labels[self._order]
        super()._adopt(model, description)

    def _predictions(self, rows: Array) -> Array:
        learned = np.argsort(self._order)[np.count_nonzero(self._order < 0) :]
        labels: Array = self.classes_[learned[rows[:, 0].astype(int)]]
        return labels

    def _by_class(self, columns: Array, absent: float) -> Array:
        return np.where(self._order < 0, absent, columns[:, self._order])

    def predict_proba(self, X: Any, *, mask: Any = None) -> Array:
        """Returns each class's probability, of the shape (samples, classes)."""
        return self._by_class(np.hsplit(self._rows(X, mask)[:, 1:], 2)[1], 0)

    def decision_function(self, X: Any, *, mask: Any = None) -> Array:
        """Returns each class's score, or with two classes that of the second alone."""
        scores = self._by_class(np.hsplit(self._rows(X, mask)[:, 1:], 2)[0], -np.inf)
        return scores[:, 1] if len(self.classes_) == 2 else scores


def _typed(labels: list[str]) -> Array:
    """A model file keeps labels as text. Whole numbers that print the same way are taken for numbers."""
    try:
        numbers = np.array([int(label) for label in labels], dtype=np.int64)
    except (ValueError, OverflowError):
        return np.array(labels)
    return numbers if [str(number) for number in numbers] == labels else np.array(labels)


class ShapeletRegressor(RegressorMixin, ShapeletEstimator):
    __doc__ = f"""Predicts a number for series, bags or strings by their matches to learned patterns.
    {ShapeletEstimator.__doc__}"""

    _task = "regression"

    def _targets(self, y: Any) -> dict[str, Field]:
        y = check_array(column_or_1d(y, warn=True), ensure_2d=False, dtype=float, input_name="y")
        return {"y": y}

    def predict_interval(self, X: Any, *, mask: Any = None) -> Array:
        """Returns the lower and upper ends of a 90% interval, of the shape (samples, 2)."""
        return self._rows(X, mask)[:, 1:]


class ShapeletSurvival(ShapeletEstimator):
    __doc__ = f"""Predicts the risk of an event for series, bags or strings, from times that may be censored.

    As in scikit-survival, y is a structured array whose first field is true for an event, and whose
    second is the time. `predict` returns the logarithm of the hazard ratio.
    {ShapeletEstimator.__doc__}unique_times_ : array
        The times at which the survival curves step.
    """

    _task = "survival"

    def _targets(self, y: Any) -> dict[str, Field]:
        y = np.asarray(y)
        names = list(y.dtype.names or ())
        if len(names) != 2 or y.dtype[0].kind != "b":
            raise ValueError(
                "y must be a structured array of a boolean event and then a time, as sksurv.util.Surv makes"
            )
        return {
            "y": check_array(y[names[1]], ensure_2d=False, dtype=float, input_name="y"),
            "events": y[names[0]],
        }

    def _adopt(self, model: bytes, description: dict[str, Any]) -> None:
        self.unique_times_: Array = description["times"]
        super()._adopt(model, description)

    def predict_survival_function(self, X: Any, times: Any = None, *, mask: Any = None) -> Array:
        """Returns the probability of surviving to each time, by default `unique_times_`: (samples, times)."""
        fields = self._fields(X, mask)
        at = (
            self.unique_times_
            if times is None
            else check_array(np.atleast_1d(times), ensure_2d=False, dtype=float)
        )
        curves: Array = self._call("predict", fields | {"times": at})["rows"].reshape(-1, 1 + len(at))[:, 1:]
        return curves

    def score(self, X: Any, y: Any, sample_weight: Any = None, *, mask: Any = None) -> float:
        """Returns Harrell's concordance."""
        return float(self._call("concordance", self._fields(X, mask, y, sample_weight))["value"][0])


def load(
    path: File, *, plugins: File | Sequence[File] | None = None
) -> ShapeletClassifier | ShapeletRegressor | ShapeletSurvival:
    """Returns a fitted estimator for a model file from `save` or from the command line.

    Its parameters are the defaults, whatever the model was trained with.
    """
    reader = ShapeletEstimator(plugins=plugins)
    reader.model_, reader._jars, reader._key = Path(path).read_bytes(), reader._find_jars(), uuid.uuid4().hex
    try:
        description = reader._call("describe", {})
    except ValueError as error:
        raise ValueError(f"{path}: {str(error).removeprefix('model: ')}") from None
    tasks = (ShapeletClassifier, ShapeletRegressor, ShapeletSurvival)
    (estimator,) = (
        one(kind=description["kind"][0], plugins=plugins)
        for one in tasks
        if [one._task] == description["task"]
    )
    estimator._jars, estimator._key = reader._jars, reader._key
    estimator._adopt(reader.model_, description)
    return estimator
