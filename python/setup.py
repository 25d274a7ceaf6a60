"""Adds the jar, the launcher's files and the licences. Maven builds the jar, unless CHORDALE_JAR names one."""

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

CHECKOUT = Path(__file__).resolve().parent.parent


def built_jar() -> Path:
    if "CHORDALE_JAR" in os.environ:
        return Path(os.environ["CHORDALE_JAR"])
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("Building Chordale needs Maven 3.8 and JDK 17 or later; install them, or install a wheel.")
    subprocess.run([maven, "-B", "-q", "-Dquick", "-pl", "cli", "-am", "package"], cwd=CHECKOUT, check=True)
    return CHECKOUT / "cli/target/quick/chordale.jar"


class BuildWithJar(build_py):
    def run(self) -> None:
        if not (CHECKOUT / "cli/pom.xml").is_file():
            raise SystemExit("This folder is built as a part of Chordale's checkout, which has the Java sources.")
        super().run()
        lib = Path(CHECKOUT / "python" if self.editable_mode else self.build_lib, "chordale", "lib")
        shutil.copytree(CHECKOUT / "dist/src/main/licenses", lib / "licenses", dirs_exist_ok=True)
        for notice in ("LICENSE", "docs/install.md"):
            shutil.copy(CHECKOUT / notice, lib / "licenses")
        for name in ("launch.sh", "jvm.options"):
            shutil.copy(CHECKOUT / "dist/src/main/sh" / name, lib)
        shutil.copy(built_jar(), lib / "chordale.jar")


setup(cmdclass={"build_py": BuildWithJar})
