"""Finds Java, and says how to start the worker with it."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

from joblib import cpu_count  # type: ignore[import-untyped]

VECTOR_MODULE = "jdk.incubator.vector"
_ADVICE = "shapelet_mil needs Java 17 or later; install it, and put it on the PATH or set JAVA_HOME"


class JavaError(RuntimeError):
    """Java is missing or too old, or the worker failed for another reason than its input."""


def find() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        place = f"JAVA_HOME is {home}, which has no bin/java" if home else "there is no java on the PATH"
        raise JavaError(f"{place}. {_ADVICE}")
    return java


def threads() -> int:
    """Returns this process's share of the cores. joblib tells its workers theirs by OMP_NUM_THREADS."""
    told = re.match(r"[1-9]\d*", os.environ.get("OMP_NUM_THREADS", ""))
    return min(int(told[0]), _CORES) if told else _CORES


_CORES: int = cpu_count()


def command(java: str, vectors: bool) -> list[str]:
    theirs = os.environ.get("JAVA_OPTS", "")
    given = " ".join(
        [theirs]
        + [os.environ.get(name, "") for name in ("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS")]
    )
    options = ["-XX:-UsePerfData", "-XX:+DisplayVMOutputToStderr", "-Dguice_bytecode_gen_option=DISABLED"]
    if vectors:
        options.append(f"--add-modules={VECTOR_MODULE}")
    if not re.search(r"-Xmx|MaxRAM|MaxHeapSize", given):
        # Processes that share the cores share the memory too.
        options.append(f"-XX:MaxRAMPercentage={max(10, 70 * threads() // _CORES)}")
    if not re.search(r"-XX:\+Use\w+GC", given):
        options.append("-XX:+UseParallelGC" if threads() >= 4 else "-XX:+UseSerialGC")
    if _has_huge_pages_on_request():
        options.append("-XX:+UseTransparentHugePages")
    jars = Path(__file__).resolve().parent / "jars" / "*"
    return [
        java,
        *options,
        *shlex.split(theirs),
        "-cp",
        str(jars),
        "org.shapeletmil.cli.internal.worker.Worker",
    ]


def _has_huge_pages_on_request() -> bool:
    try:
        return "[madvise]" in Path("/sys/kernel/mm/transparent_hugepage/enabled").read_text()
    except OSError:
        return False


def failure_to_start(java: str, output: str) -> JavaError:
    told = subprocess.run([java, "-version"], stdin=subprocess.DEVNULL, capture_output=True, check=False)
    version = re.search(r'version "(?:1\.)?(\d+)', told.stderr.decode(errors="replace"))
    if version and int(version[1]) < 17:
        return JavaError(f"{java} is Java {version[1]}. {_ADVICE}")
    return JavaError(f"{java} could not start the worker. {_ADVICE}. It said:\n{output}")
