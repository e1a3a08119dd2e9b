"""The estimators do what scikit-learn expects of any."""

import pickle

import numpy as np
import pytest
from conftest import bumps
from sklearn.base import clone
from sklearn.linear_model import RidgeClassifier
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import parametrize_with_checks

from shapelet_mil import ShapeletClassifier, ShapeletRegressor, ShapeletSurvival

EXPECTED_FAILURES = {
    "check_sample_weight_equivalence_on_dense_data": (
        "members draw their rows and patterns at random, so a repeated row is not exactly a weight of 2"
    ),
}


@pytest.mark.filterwarnings("ignore::shapelet_mil.ShapeletWarning")
@parametrize_with_checks(
    [ShapeletClassifier(), ShapeletRegressor()], expected_failed_checks=lambda _: EXPECTED_FAILURES
)
def test_scikit_learns_checks(estimator, check):
    check(estimator)


def test_a_grid_search_over_a_pipeline_ends_in_a_model_that_can_be_pickled():
    pipeline = make_pipeline(StandardScaler(), ShapeletClassifier(members=4))
    search = GridSearchCV(pipeline, {"shapeletclassifier__max_shapelets": [2, 20]}, cv=2, scoring="roc_auc")

    best = pickle.loads(pickle.dumps(search.fit(*bumps()).best_estimator_))

    assert best.score(*bumps(seed=1)) > 0.9


def test_responses_are_features_for_another_learner():
    pipeline = make_pipeline(ShapeletClassifier(members=4), StandardScaler(), RidgeClassifier())

    assert pipeline.set_output(transform="pandas").fit(*bumps()).score(*bumps(seed=1)) > 0.9


def test_survival_is_scored_by_its_concordance():
    X, ill = bumps(60)
    y = np.array([(row % 5 > 0, 100 - 90 * one + row / 10) for row, one in enumerate(ill)], dtype="?,f8")
    model = ShapeletSurvival(members=4)

    assert cross_val_score(clone(model), X, y, cv=2).mean() > 0.65
    curves = model.fit(X, y).predict_survival_function(X[:2])
    assert curves.shape == (2, len(model.unique_times_))
    assert (np.diff(curves) <= 0).all()
    assert (curves[0] > curves[1]).all()
    with pytest.raises(ValueError, match="structured array"):
        model.fit(X, y["f1"])


def test_the_model_depends_on_the_seed_and_not_on_the_threads():
    def model(**parameters):
        return ShapeletClassifier(members=4, **parameters).fit(*bumps()).model_

    assert model(n_jobs=1) == model(n_jobs=2) != model(random_state=1)
