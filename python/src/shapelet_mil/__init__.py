"""Shapelet-based multiple-instance learning, as scikit-learn estimators.

The learning is done in Java, by a worker process that starts with the first fit or prediction.
"""

from ._data import unpad
from ._estimators import ShapeletClassifier, ShapeletRegressor, ShapeletSurvival, load
from ._explanation import Explanation, Pattern
from ._worker import JavaError, ShapeletWarning

__all__ = [
    "Explanation",
    "JavaError",
    "Pattern",
    "ShapeletClassifier",
    "ShapeletRegressor",
    "ShapeletSurvival",
    "ShapeletWarning",
    "load",
    "unpad",
]
