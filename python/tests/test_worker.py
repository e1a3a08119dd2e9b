"""The Java process never hangs, lingers or mixes up its answers."""

import os
import shutil
import signal
import sys
import time
from pathlib import Path

import pytest
from conftest import output, python

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="these read /proc")

LONG_FIT = "ShapeletClassifier(members=4000, verbose=True).fit(np.tile(X, (20, 20)) + np.random.rand(800, 600), np.tile(y, 20))"  # noqa: E501


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def assert_ends(pid):
    deadline = time.monotonic() + 60
    while is_running(pid) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not is_running(pid)


def fake_java(folder, script):
    java = folder / "bin/java"
    java.parent.mkdir()
    java.write_text(f"#!/bin/sh\n{script}\n")
    java.chmod(0o755)
    return str(folder)


FAILURE = """
try:
    quick.fit(X, y)
except JavaError as error:
    print(error)
"""


def test_importing_starts_no_java_and_a_missing_one_is_explained(tmp_path):
    assert "no java on the PATH" in output(FAILURE, JAVA_HOME="", PATH=str(tmp_path))
    assert f"JAVA_HOME is {tmp_path}" in output(FAILURE, JAVA_HOME=str(tmp_path))
    home = fake_java(tmp_path, f"touch {tmp_path}/started")
    output("ShapeletRegressor().get_params()", JAVA_HOME=home)
    assert not (tmp_path / "started").exists()


def test_an_old_java_is_explained(tmp_path):
    home = fake_java(tmp_path, """echo 'openjdk version "1.8.0_392"' >&2; exit 1""")

    assert "is Java 8. shapelet_mil needs Java 17" in output(FAILURE, JAVA_HOME=home)


def test_a_runtime_without_the_vector_module_works_with_a_warning(tmp_path):
    refusal = "*jdk.incubator.vector*) echo 'FindException: Module jdk.incubator.vector not found'; exit 1"
    home = fake_java(tmp_path, f'case "$*" in {refusal};; esac; exec {shutil.which("java")} "$@"')
    script = """
    with warnings.catch_warnings(record=True) as caught:
        print(quick.fit(X, y).score(X, y), caught[0].message)
    """

    assert output(script, JAVA_HOME=home).startswith(f"1.0 {home}/bin/java lacks the module")


@pytest.mark.parametrize("variable", ["JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS"])
def test_options_that_print_or_name_a_collector_do_no_harm(variable):
    noisy = "-XX:+UseG1GC -Xlog:gc*,class+load:stdout -XX:+PrintCommandLineFlags"

    assert output("print(quick.fit(X, y).score(X, y))", **{variable: noisy}) == "1.0"


def test_no_network_socket_is_opened():
    script = """
    quick.fit(X, y).explain(X).html()
    own = {os.readlink(f"/proc/{java()}/fd/{fd}") for fd in os.listdir(f"/proc/{java()}/fd")}
    tables = [f"/proc/net/{name}" for name in ("tcp", "tcp6", "udp", "udp6")]
    lines = [line for table in tables if os.path.exists(table) for line in open(table)]
    print([line for line in lines if f"socket:[{line.split()[9]}]" in own])
    """

    assert output(script) == "[]"


def test_a_forked_child_gets_its_own_worker_and_leaves_its_parents_alone():
    script = """
    first = quick.fit(X, y) and java()
    if (child := os.fork()) == 0:
        sys.exit(0 if quick.score(X, y) == 1 and java() != first else 1)
    print(os.waitpid(child, 0)[1], quick.score(X, y), java() == first)
    """

    assert output(script) == "0 1.0 True"


def test_joblibs_workers_share_the_machine_and_leave_no_java_behind():
    script = """
    from sklearn.model_selection import GroupKFold, cross_validate
    def told(model, X, y):
        from shapelet_mil import _java, _worker
        process = _worker._connection._worker.process
        (heap,) = (int(word.split("=")[1]) for word in process.args if "MaxRAMPercentage" in word)
        return {"right": model.score(X, y), "pid": process.pid, "heap": heap, "threads": _java.threads()}
    groups = np.arange(40) // 2
    found = cross_validate(quick, X, y, groups=groups, params={"groups": groups}, cv=GroupKFold(4), n_jobs=2, scoring=told)
    assert found["test_right"].mean() > 0.9
    assert (found["test_heap"] <= 35).all() and (found["test_threads"] <= os.cpu_count() / 2).all()
    print(*found["test_pid"].astype(int))
    input()
    """  # noqa: E501
    with python(script) as process:
        pids = process.stdout.readline().split()
        assert len(pids) == 4
        for pid in pids:
            assert_ends(pid)
        process.communicate("\n", timeout=60)


@pytest.mark.parametrize(
    "interrupted",
    [
        f"ShapeletClassifier._show = lambda *_: os.killpg(0, signal.SIGINT); {LONG_FIT}",
        "quick.predict([X[0], X[1], X[2]])",
    ],
    ids=["in a fit", "within a frame"],
)
def test_ctrl_c_stops_java_and_the_next_call_gets_its_own_answer(interrupted):
    script = f"""
    from shapelet_mil import _frames
    write = _frames._write_values
    def write_half(out, array, dtype):
        if array.shape[0] == 1 and array[0, 0, 0] == X[2, 0]:
            out.flush()
            os.killpg(0, signal.SIGINT)
            time.sleep(60)
        write(out, array, dtype)
    _frames._write_values = write_half
    first = quick.fit(X, y) and java()
    try:
        {interrupted}
    except KeyboardInterrupt:
        print(os.path.exists(f"/proc/{{first}}"), quick.predict(X[:5]))
    """

    assert output(script) == "False [0 1 0 1 0]"


def test_ctrl_c_while_idle_leaves_the_worker_as_it_is():
    script = """
    first = quick.fit(X, y) and java()
    try:
        os.killpg(0, signal.SIGINT)
        time.sleep(60)
    except KeyboardInterrupt:
        print(quick.score(X, y), java() == first)
    """

    assert output(script) == "1.0 True"


def test_no_orphan_is_left_by_kill_in_a_fit_even_with_a_forked_child_alive():
    script = f"""
    quick.fit(X, y)
    if os.fork() == 0:
        input()
        os._exit(0)
    ShapeletClassifier._show = lambda *_: print(java())
    {LONG_FIT}
    """
    with python(script) as process:
        try:
            pid = int(process.stdout.readline())
            process.kill()
            assert_ends(pid)
        finally:
            os.killpg(process.pid, signal.SIGKILL)


def test_exit_does_not_wait_for_a_fit_in_the_background():
    script = f"""
    busy = threading.Event()
    ShapeletClassifier._show = lambda *_: busy.set()
    threading.Thread(target=lambda: {LONG_FIT}, daemon=True).start()
    busy.wait()
    print(java())
    """

    assert_ends(int(output(script)))


def test_a_worker_that_died_is_replaced_and_one_that_dies_in_a_call_is_reported():
    script = f"""
    quick.fit(X, y)
    os.kill(java(), signal.SIGKILL)
    print(quick.score(X, y))
    ShapeletClassifier._show = lambda *_: os.kill(java(), signal.SIGKILL)
    try:
        {LONG_FIT}
    except JavaError as error:
        print("status -9" in str(error), quick.score(X, y))
    """

    assert output(script).split() == ["1.0", "True", "1.0"]


@pytest.mark.parametrize("shape", [(4000, 4000), (2000, 400)], ids=["for the data", "for the training"])
def test_too_little_memory_is_a_memory_error_that_names_the_setting(shape):
    script = f"""
    try:
        ShapeletClassifier().fit(np.random.default_rng(0).normal(size={shape}), np.arange({shape[0]}) % 2)
    except MemoryError as error:
        print("JAVA_OPTS=-Xmx" in str(error), quick.fit(X, y).score(X, y))
    """

    assert output(script, JAVA_OPTS="-Xmx64m") == "True 1.0"


def test_an_array_above_two_gigabytes_arrives_whole():
    script = """
    bags = np.random.default_rng(0).normal(size=(20, 1, 512)).astype(np.float32)
    bags[1::2, :, :50] += 4
    model = ShapeletClassifier(kind="bags", members=4, max_shapelets=2).fit(bags, y[:20])
    large = np.broadcast_to(bags, (20, 55_000, 512))
    warnings.simplefilter("ignore")
    print(large.nbytes > 2**31, (model.predict(large) == y[:20]).all())
    """

    assert output(script, JAVA_OPTS="-Xmx4g") == "True True"


def test_threads_and_more_models_than_are_kept_each_get_their_own_answers():
    script = """
    from concurrent.futures import ThreadPoolExecutor
    models = [ShapeletRegressor(members=4).fit(X, y + 10 * k) for k in range(12)]
    with ThreadPoolExecutor(4) as pool:
        print(*pool.map(lambda model: round(model.predict(X).mean() - 0.5), models))
    """

    assert output(script) == " ".join(str(10 * k) for k in range(12))


def test_a_long_fit_shows_its_progress():
    script = f"""
    sys.stderr = sys.stdout
    {LONG_FIT}
    """
    with python(script) as process:
        line = process.stdout.readline()
        process.kill()

    assert line.startswith("[ShapeletClassifier] ") and "/" in line
