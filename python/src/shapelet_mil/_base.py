"""What the three estimators share."""

import os
import sys
import uuid
from collections.abc import Mapping, Sequence
from numbers import Integral
from typing import Any, ClassVar, TypeVar

import numpy as np
from joblib import effective_n_jobs  # type: ignore[import-untyped]
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.utils import check_random_state
from sklearn.utils.validation import check_is_fitted, validate_data

from . import _data, _java, _worker
from ._explanation import Explanation, explanation_of, patterns_of
from ._frames import Array, Field

File = str | os.PathLike[str]
Specs = str | Sequence[str] | None
Self = TypeVar("Self", bound="ShapeletEstimator")


class ShapeletEstimator(TransformerMixin, BaseEstimator):
    """
    Parameters
    ----------
    kind : "series", "bags" or "strings", optional
        What the samples are. It is needed only where their shape leaves that open.
    preset : "auto", "fast", "thorough" or "paper"
    kernel, view : str or list of str, optional
        Specs as on the command line, such as "gaussian:gamma=0.5". They replace the preset's.
    solver : str, optional
    max_shapelets, members : int, optional
    time_limit : float or str, optional
        Seconds, or a time such as "5m", after which the best model so far is kept.
    options : dict, optional
        Any other training flag of the command line by its name, such as {"class-weights": "balanced"}.
    plugins : list of paths, optional
        Jars with kernels, views, solvers or other plug-ins.
    random_state : int, RandomState or None
        An int is the command line's --seed.
    n_jobs : int, optional
        Threads. By default all cores, or this process's share under joblib. Results do not depend on it.
    verbose : bool
        Whether `fit` shows its progress on standard error.

    Attributes
    ----------
    model_ : bytes
        The model file.
    kind_ : str
    n_shapelets_ : int
    notes_ : list of str
        What a budget or an option kept from the model.
    """

    _task: ClassVar[str]

    def __init__(
        self,
        *,
        kind: str | None = None,
        preset: str = "auto",
        kernel: Specs = None,
        view: Specs = None,
        solver: str | None = None,
        max_shapelets: int | None = None,
        members: int | None = None,
        time_limit: float | str | None = None,
        options: Mapping[str, object] | None = None,
        plugins: File | Sequence[File] | None = None,
        random_state: int | np.random.RandomState | None = 0,
        n_jobs: int | None = None,
        verbose: bool = False,
    ) -> None:
        self.kind = kind
        self.preset = preset
        self.kernel = kernel
        self.view = view
        self.solver = solver
        self.max_shapelets = max_shapelets
        self.members = members
        self.time_limit = time_limit
        self.options = options
        self.plugins = plugins
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.verbose = verbose

    def fit(
        self: Self, X: Any, y: Any, sample_weight: Any = None, groups: Any = None, *, mask: Any = None
    ) -> Self:
        """Learns a model.

        Samples of weight 0 are left out. Samples of one group, such as a patient, are held out together
        when training judges itself. `mask` is for padded bags, as in `unpad`.
        """
        if self.kind not in (None, *_data.KINDS):
            raise ValueError(f"kind must be one of {_data.KINDS} or None, not {self.kind!r}")
        if y is None:
            raise ValueError(f"{type(self).__name__} requires y to be passed, but the target y is None")
        # A fit that fails leaves no mixture of two models.
        for name in [name for name in vars(self) if name.endswith("_") and not name.startswith("_")]:
            delattr(self, name)
        samples = _data.samples(X, mask, self.kind, lambda table: self._check_table(table, reset=True))
        fields = self._targets(y)
        if sample_weight is not None:
            fields["weights"] = np.asarray(sample_weight, dtype=float)
        if groups is not None:
            fields["groups"] = _group_names(groups)
        _check_lengths(fields, samples.count)
        self._jars, self._key = self._find_jars(), uuid.uuid4().hex
        request = {"do": "fit", "plugins": self._jars, "options": self._options(), **samples.fields, **fields}
        reply = _worker.call(request, self._key, None, self._show)
        self._adopt(reply["model"], reply)
        return self

    def _targets(self, y: Any) -> dict[str, Field]:
        """Returns the fields that hold y in training."""
        raise NotImplementedError

    def _known_targets(self, y: Any) -> dict[str, Field]:
        """Returns those that hold it for a fitted model."""
        return self._targets(y)

    def _predictions(self, rows: Array) -> Array:
        return rows[:, 0]

    def _adopt(self, model: bytes, description: dict[str, Any]) -> None:
        self.model_ = model
        self.kind_: str = description["kind"][0]
        self.n_shapelets_ = int(description["shapelets"][0])
        self.notes_: list[str] = description["notes"]

    def _check_table(self, table: Any, reset: bool) -> Array:
        checked: Array = validate_data(
            self, table, reset=reset, dtype=[np.float64, np.float32], ensure_all_finite="allow-nan"
        )
        return checked

    def _find_jars(self) -> list[str]:
        named = [self.plugins] if isinstance(self.plugins, str | os.PathLike) else self.plugins or []
        for jar in named:
            if not os.path.exists(jar):
                raise FileNotFoundError(f"the plug-in {jar} does not exist")
        return [os.path.abspath(jar) for jar in named]

    def _threads(self) -> int:
        return _java.threads() if self.n_jobs is None else int(effective_n_jobs(self.n_jobs))

    def _options(self) -> list[str]:
        state = self.random_state
        seed = state if isinstance(state, Integral) else check_random_state(state).randint(2**31)
        given = {
            "seed": seed,
            "threads": self._threads(),
            "preset": None if self.preset == "auto" else self.preset,
        }
        for name in ("kernel", "view", "solver", "max_shapelets", "members", "time_limit"):
            given[name] = getattr(self, name)
        flat = []
        for name, value in {**given, **(self.options or {})}.items():
            if value is not None:
                flat += [name.replace("_", "-"), _spelled(name, value)]
        return flat

    def _show(self, progress: str) -> None:
        if self.verbose:
            print(f"[{type(self).__name__}] {progress}", file=sys.stderr, flush=True)

    def _request(self, operation: str, fields: Mapping[str, Field]) -> dict[str, Field]:
        return {"do": operation, "plugins": self._jars, "threads": np.array(self._threads()), **fields}

    def _call(self, operation: str, fields: Mapping[str, Field]) -> dict[str, Any]:
        return _worker.call(self._request(operation, fields), self._key, self.model_)

    def _fields(self, X: Any, mask: Any, y: Any = None, sample_weight: Any = None) -> dict[str, Field]:
        check_is_fitted(self)
        samples = _data.samples(X, mask, self.kind_, lambda table: self._check_table(table, reset=False))
        fields = {} if y is None else self._known_targets(y)
        if sample_weight is not None:
            fields["weights"] = np.asarray(sample_weight, dtype=float)
        _check_lengths(fields, samples.count)
        return samples.fields | fields

    def _rows(self, X: Any, mask: Any, **more: Field) -> Array:
        return _rows_of(self._call("predict", self._fields(X, mask) | more))

    def predict(self, X: Any, *, mask: Any = None) -> Array:
        """Returns each sample's class, number or risk. A warning names samples unlike the training data."""
        return self._predictions(self._rows(X, mask))

    def unfamiliarity(self, X: Any, *, mask: Any = None) -> Array:
        """Returns a score that is above 1 for a sample unlike the training data, or NaN from an old model."""
        scores: Array = self._call("predict", self._fields(X, mask))["unfamiliarity"]
        return scores

    def transform(self, X: Any, *, mask: Any = None) -> Array:
        """Returns each shapelet's response, of the shape (samples, shapelets)."""
        reply = self._call("transform", self._fields(X, mask))
        responses: Array = reply["responses"].reshape(int(reply["count"][0]), self.n_shapelets_)
        return responses

    def fit_transform(self, X: Any, y: Any = None, **fit_params: Any) -> Array:
        """Fits, and returns the training samples' responses."""
        return self.fit(X, y, **fit_params).transform(X, mask=fit_params.get("mask"))

    def get_feature_names_out(self, input_features: Any = None) -> Array:
        """Returns the names of the columns of `transform`."""
        check_is_fitted(self)
        return np.array([f"shapelet{index}" for index in range(self.n_shapelets_)], dtype=object)

    def explain(self, X: Any, y: Any = None, *, mask: Any = None) -> Explanation:
        """Says why each sample gets its prediction. With y, the report also shows how good those are."""
        fields = self._fields(X, mask, y)
        reply = self._call("explain", fields)
        request = self._request("report", fields | {"title": type(self).__name__})
        key, model = self._key, self.model_
        return explanation_of(
            reply,
            self._predictions(_rows_of(reply)),
            self.kind_ == "series",
            patterns_of(self._call("patterns", {})),
            lambda: str(_worker.call(request, key, model)["html"][0]),
        )

    def save(self, path: File) -> None:
        """Writes the model file that `load` and the command line read. It is replaced whole or not at all."""
        check_is_fitted(self)
        self._call("save", {"path": os.path.abspath(path)})

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "model_")

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        tags.input_tags.three_d_array = True
        tags.target_tags.required = True
        return tags


def _rows_of(reply: dict[str, Any]) -> Array:
    rows: Array = reply["rows"].reshape(len(reply["unfamiliarity"]), -1)
    return rows


def _spelled(name: str, value: Any) -> str:
    if name == "checkpoint":
        # The worker stays in the folder in which it started.
        return str(os.path.abspath(value))
    if isinstance(value, Mapping):
        return ",".join(f"{key}={one}" for key, one in value.items())
    if isinstance(value, list | tuple):
        return ("," if name == "lengths" else ";").join(map(str, value))
    return str(value).lower() if isinstance(value, bool) else str(value)


def _group_names(groups: Any) -> list[str]:
    names = np.asarray(groups, dtype=object)
    if names.ndim != 1 or any(
        str(name) in ("None", "nan", "<NA>") and not isinstance(name, str) for name in names
    ):
        raise ValueError("groups must be one name or number for each sample, with none missing")
    return [str(name) for name in names]


def _check_lengths(fields: Mapping[str, Any], count: int) -> None:
    for field, name in (("y", "y"), ("weights", "sample_weight"), ("groups", "groups")):
        if field in fields and np.shape(fields[field]) != (count,):
            raise ValueError(f"X has {count} samples, but {name} has the shape {np.shape(fields[field])}")
