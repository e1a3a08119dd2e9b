"""Data is taken as it is, and labels come back as they were."""

import json

import numpy as np
import pandas as pd
import pytest
from conftest import bumps
from scipy import sparse

from shapelet_mil import ShapeletClassifier, ShapeletWarning, load, unpad

X, y = bumps()
CUBE = np.stack([X, X[:, ::-1]], axis=1)


def fit(data, labels=y, kind=None, **more):
    return ShapeletClassifier(members=4, kind=kind).fit(data, labels, **more)


def read_only(array):
    array = array.copy()
    array.flags.writeable = False
    return array


@pytest.mark.parametrize(
    "form",
    [
        X[:, None, :],
        list(X),
        X.tolist(),
        pd.DataFrame(X),
        pd.Series(list(X)),
        pd.DataFrame({"signal": [pd.Series(row) for row in X]}),
        read_only(X),
        np.asfortranarray(X),
        np.repeat(X, 2, axis=1)[:, ::2],
        X.astype(">f8"),
        np.pad(X, ((0, 0), (0, 3)), constant_values=np.nan),
        np.ma.masked_equal(np.pad(X, ((0, 0), (0, 3)), constant_values=99), 99),
    ],
    ids=lambda form: type(form).__name__,
)
def test_every_form_of_the_same_series_gives_the_same_model(form):
    assert fit(form).model_ == fit(X).model_


def test_channels_come_as_arrays_or_as_frames_whose_columns_are_matched_by_name():
    frames = [pd.DataFrame({"ax": one[0], "az": one[1]}) for one in CUBE]
    expected = fit(CUBE, kind="series").decision_function(CUBE)

    model = fit(pd.concat(frames, keys=range(40)), kind="series")

    assert (model.decision_function([frame[["az", "ax"]] for frame in frames]) == expected).all()
    assert (model.decision_function(list(CUBE)) == expected).all()


@pytest.mark.parametrize("form", [CUBE, list(CUBE), [pd.DataFrame(one.T) for one in CUBE]])
def test_a_shape_that_may_be_series_or_bags_is_never_guessed(form):
    with pytest.raises(ValueError, match='kind="series"'):
        fit(form)


def test_the_axis_that_varies_tells_series_from_bags():
    ragged = [one[:, : 20 + row % 7] for row, one in enumerate(CUBE)]

    assert fit(ragged).kind_ == "series"
    assert fit([one.T for one in ragged]).kind_ == "bags"
    assert fit([one[0].tolist() for one in ragged]).score(list(X), y) > 0.9


def test_padded_bags_lose_their_padding_and_padding_without_a_mask_gets_a_warning():
    mask = np.arange(30) < 20 + np.arange(40)[:, None] % 11
    padded = (CUBE.transpose(0, 2, 1) * mask[..., None]).astype(np.float32)
    bags = [bag[real] for bag, real in zip(padded, mask, strict=True)]

    model = fit(padded, mask=mask.astype(int))

    assert model.model_ == fit(bags).model_ == fit(unpad(padded, mask)).model_
    assert (model.predict_proba(padded, mask=mask) == model.predict_proba(bags)).all()
    with pytest.warns(ShapeletWarning, match="padding"):
        fit(padded, kind="bags")


@pytest.mark.parametrize("form", [list, np.array, pd.Series, pd.DataFrame])
def test_strings_of_any_alphabet(form):
    strings = [f"{row * 7919:o}{'жя😀дя' if one else 'ядяжж'}{row}" for row, one in enumerate(y)]

    model = fit(form(strings))

    assert model.score(strings, y) == 1
    assert len(model.explain(strings[1:2]).importance[0]) == len(strings[1])


@pytest.mark.parametrize(
    "labels", [["1", "01"], ["9", "10"], ["", "+"], [True, False], [2.0, -1.0], ["é", "z"]]
)
def test_labels_come_back_as_they_were_in_numpys_order(labels):
    given = np.array(labels)[y]

    model = fit(X, given)

    assert model.classes_.tolist() == sorted(labels)
    assert model.predict(X).dtype == given.dtype
    assert (model.predict(X) == given).all()
    assert (model.classes_[model.predict_proba(X).argmax(axis=1)] == given).all()
    assert (model.classes_[(model.decision_function(X) > 0).astype(int)] == given).all()


def test_loading_keeps_whole_numbers_and_sorts_as_numpy_does():
    for labels in ([10, 9], ["9", "10", "x"]):
        given = np.resize(np.array(labels), 40)
        model = fit(X + np.resize(np.arange(len(labels)), 40)[:, None] * 9, given)
        model.save("m.mil")

        assert load("m.mil").classes_.tolist() == sorted(labels)
        assert (load("m.mil").predict_proba(X) == model.predict_proba(X)).all()


def test_rows_of_weight_zero_are_dropped_even_if_a_class_goes_with_them():
    labels = np.where(np.arange(40) < 4, -1, y)

    model = fit(X, labels, sample_weight=labels >= 0)

    assert model.model_ == fit(X[4:], y[4:]).model_
    assert (model.predict(X) == y).all()
    assert (model.predict_proba(X)[:, 0] == 0).all()


def test_groups_are_held_out_together_and_javas_warnings_arrive():
    noise = np.repeat(np.random.default_rng(0).normal(size=(20, 30)), 4, axis=0)
    copies = noise + np.random.default_rng(1).normal(scale=0.01, size=noise.shape)
    patients = np.arange(80) // 4

    def held_out(**more):
        return json.loads(fit(copies, patients % 2, **more).model_)["model"]["provenance"]["heldOut"][
            "accuracy"
        ]

    assert held_out(groups=patients) < 0.8 < held_out()
    with pytest.warns(ShapeletWarning, match="no better than guessing") as caught:
        fit(X, np.arange(40) // 2 % 2)
    assert caught[0].filename == __file__
    with pytest.warns(ShapeletWarning, match="unlike the training data.*: 2 "):
        scores = fit(X).unfamiliarity(np.where(np.arange(40)[:, None] == 2, 1000 * X, X))
    assert np.flatnonzero(scores > 1).tolist() == [2]


@pytest.mark.parametrize(
    ("data", "more", "message"),
    [
        ([*X[:39], np.full(30, np.inf)], {}, "sample 39: value 1 of the series is infinite"),
        ([*X[:39], np.array([])], {}, "sample 39: the series has no values"),
        (["a"] * 39 + [None], {}, "sample 39: None is no string"),
        ([sparse.eye(3).tocsr()] * 40, {}, "toarray"),
        (X[:39], {}, "X has 39 samples, but y"),
        (X, {"sample_weight": -np.ones(40)}, "weight"),
        (X, {"groups": [None] * 40}, "missing"),
    ],
)
def test_bad_input_is_a_value_error_and_the_next_call_works(data, more, message):
    with pytest.raises(ValueError, match=message):
        fit(data, **more)
    assert fit(X).score(X, y) == 1


def test_an_explanation_adds_up_and_shows_as_the_report_with_labels_as_text():
    labels = np.array(["<b>flat", 'bump"'])[y]
    model = fit(CUBE, labels, kind="series")

    why = model.explain(CUBE[:6], labels[:6])

    assert why.importance[1].shape == (2, 30)
    assert why.contributions.shape == why.offsets.shape == (6, len(why.patterns))
    assert why.score == pytest.approx(np.abs(model.decision_function(CUBE[:6])))
    assert why.bias + why.contributions.sum(axis=1) == pytest.approx(why.score)
    assert why.bias + [one.sum() for one in why.importance] == pytest.approx(why.score)
    assert why._repr_html_().startswith('<iframe srcdoc="&lt;!DOCTYPE html')
    assert "<b>flat" not in why.html()
