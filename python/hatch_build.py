"""Builds the Java modules, and puts the jars that the worker needs into the package."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

MODULES = ("api", "boost", "cli", "io", "kernels", "reduction", "solvers", "timeseries")
LIBRARIES = (
    "aopalliance",
    "commons-math3",
    "failureaccess",
    "fastcsv",
    "guava",
    "guice",
    "jackson-core",
    "jakarta.inject-api",
    "mfl-core",
)


class JarsHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).parent
        jars = Path(self.root, "src", "shapelet_mil", "jars")
        if Path(self.root, "PKG-INFO").exists():
            return  # A source distribution comes with its jars.
        subprocess.run(["bash", str(checkout / "mil"), "--version"], check=True)
        built = checkout / "mil-cli" / "target" / "checkout" / "lib"
        shutil.rmtree(jars, ignore_errors=True)
        jars.mkdir()
        for pattern in [f"mil-{name}.jar" for name in MODULES] + [f"{name}-[0-9]*.jar" for name in LIBRARIES]:
            (jar,) = built.glob(pattern)
            shutil.copyfile(jar, jars / jar.name)
