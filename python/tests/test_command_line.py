"""One engine: the same numbers as the command line, the same files, and the same plug-ins."""

import io
import re
import shutil
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from conftest import CHECKOUT, bumps, output

from shapelet_mil import ShapeletClassifier, ShapeletRegressor, ShapeletSurvival, load


def mil(*arguments):
    return subprocess.run(
        [CHECKOUT / "mil", *arguments], check=True, stdout=subprocess.PIPE, text=True
    ).stdout


def samples_and_table(kind):
    X, odd = bumps()
    if kind == "series":
        return X, pd.DataFrame(X).add_prefix("t").assign(id=range(40))
    if kind == "bags":
        table = pd.DataFrame(X.reshape(-1, 3)).add_prefix("f").assign(id=np.arange(400) // 10)
        return X.reshape(40, 10, 3), table
    rng = np.random.default_rng(0)
    dna = ["".join(rng.choice(list("ACGT"), 30)) + ("gattacagt" if one else "ccccgtgtg") for one in odd]
    return dna, pd.DataFrame({"id": range(40), "sequence": dna})


@pytest.mark.parametrize("kind", ["series", "bags", "strings"])
@pytest.mark.parametrize("task", ["classification", "regression", "survival"])
def test_predictions_are_the_command_lines_and_model_files_go_both_ways(kind, task):
    X, table = samples_and_table(kind)
    rows = np.arange(40)
    times, events = 90.0 - 80 * (rows % 2) + rows / 7, rows % 5 > 0
    estimator, y, columns, numbers = {
        "classification": (ShapeletClassifier, rows % 2, ["probability_0", "probability_1"], "predict_proba"),
        "regression": (ShapeletRegressor, times, ["lower", "upper"], "predict_interval"),
        "survival": (ShapeletSurvival, np.rec.fromarrays([events, times]), "risk", "predict"),
    }[task]
    table["label"] = (times if task == "survival" else y)[table.id]
    flags = ["--task", task]
    if task == "survival":
        table["event"] = events[table.id]
        flags += ["--event-column", "event"]
    table.to_csv("data.csv", index=False)

    mil("train", "data.csv", "--kind", kind, *flags, "--members", "4", "--seed", "3", "-o", "theirs.mil")
    ours = estimator(kind=kind, members=4, random_state=3).fit(X, y)
    ours.save("ours.mil")

    expected = getattr(ours, numbers)(X)
    for model in ("theirs.mil", "ours.mil"):
        printed = mil("predict", model, "data.csv", *flags)
        assert pd.read_csv(io.StringIO(printed))[columns].to_numpy() == pytest.approx(expected, abs=1e-5)
    assert getattr(load("theirs.mil"), numbers)(X) == pytest.approx(expected, abs=1e-5)


def test_a_plug_in_and_a_checkpoint_are_found_by_relative_paths_after_chdir(tmp_path, monkeypatch):
    X, y = bumps()
    ShapeletClassifier(members=4).fit(X, y)
    (tmp_path / "later").mkdir()
    monkeypatch.chdir("later")
    shutil.copy(min((CHECKOUT / "examples/custom-kernel/target").glob("*[0-9].jar")), "cauchy.jar")

    model = ShapeletClassifier(
        kernel="cauchy", plugins=["cauchy.jar"], members=4, options={"checkpoint": "run"}
    )
    model.fit(X, y).save("m.mil")
    monkeypatch.chdir(tmp_path)

    assert sorted(file.name for file in (tmp_path / "later").iterdir()) == ["cauchy.jar", "m.mil", "run"]
    assert "cauchy" in model.explain(X[:4]).html()
    assert load("later/m.mil", plugins="later/cauchy.jar").score(X, y) == 1
    with pytest.raises(ValueError, match=r"m\.mil: .*cauchy"):
        load("later/m.mil")


def test_the_manuals_examples_run():
    blocks = re.findall(r"```python\n(.*?)```", (CHECKOUT / "docs/guides/python.md").read_text(), re.DOTALL)

    assert len(blocks) == 3
    assert output("\n".join(blocks)).startswith("bump ")


@pytest.mark.skipif(not (CHECKOUT / ".git").exists(), reason="the sources are no git checkout")
def test_it_installs_from_a_git_url_with_no_native_library(tmp_path):
    url = f"git+{CHECKOUT.as_uri()}#subdirectory=python"
    flags = ["--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--target", "site"]
    subprocess.run([sys.executable, "-m", "pip", "install", *flags, url], check=True)

    printed = output(
        "print(quick.fit(X, y).score(X, y), _worker.__file__)", PYTHONPATH=str(tmp_path / "site")
    )

    assert printed.startswith(f"1.0 {tmp_path}")
    assert (tmp_path / "site/shapelet_mil/py.typed").exists()
    assert not list(tmp_path.glob("site/shapelet_mil/jars/*ortools*"))
