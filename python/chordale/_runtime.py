"""Finds Java and the jar, and chooses the JVM's options."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

LIB = Path(__file__).resolve().parent / "lib"
JAR = LIB / "chordale.jar"
LEAST_VERSION = 17
_COLLECTOR = re.compile(r"-XX:\+Use\w+GC")


class Java(NamedTuple):
    home: Path

    @property
    def program(self) -> Path:
        return self.home / "bin" / ("java.exe" if os.name == "nt" else "java")

    @property
    def library(self) -> Path:
        for name in ("lib/*/libjvm.so", "lib/*/libjvm.dylib", "bin/*/jvm.dll"):
            for path in sorted(self.home.glob(name), key=lambda found: found.parent.name != "server"):
                return path
        raise unusable(f"{self.home} has no library of a JVM")


def unusable(cause: str) -> RuntimeError:
    return RuntimeError(
        f"Chordale needs Java {LEAST_VERSION} or later, but {cause}; install a runtime such as Eclipse Temurin or"
        " OpenJDK, and put it on the PATH or name its folder in JAVA_HOME."
    )


def require_version(version: str, where: object) -> None:
    """Up to Java 8, a version starts with "1."."""
    feature = re.match(r"(?:1\.)?([0-9]+)", version)
    if feature is None or int(feature[1]) < LEAST_VERSION:
        raise unusable(f"{where} has Java {version}")


def find_java() -> Java:
    """The Java in JAVA_HOME, or else on the PATH."""
    named = os.environ.get("JAVA_HOME", "").strip('"')
    program = shutil.which("java", path=os.path.join(named, "bin") if named else None)
    if program is None:
        raise unusable(f"there is none in JAVA_HOME, which is {named}" if named else "none was found")
    home = Path(program).resolve().parent.parent
    release = home / "release"
    version = re.search(r'^JAVA_VERSION="(.*)"', release.read_text("latin-1"), re.M) if release.is_file() else None
    if version is None:
        return _ask(program)
    require_version(version[1], home)
    return Java(home)


def _ask(program: str) -> Java:
    """On macOS and Windows, the program on the PATH is often a stub that lies outside the installation."""
    try:
        answer = subprocess.run([program, "-XshowSettings:properties", "-version"], capture_output=True, check=False)
    except OSError:
        raise unusable(f"{program} does not run") from None
    settings = dict(re.findall(r"^\s*(java\.home|java\.version) = (.*?)\s*$", os.fsdecode(answer.stderr), re.M))
    if len(settings) < 2:
        raise unusable(f"{program} does not run")
    require_version(settings["java.version"], settings["java.home"])
    return Java(Path(settings["java.home"]))


def jvm_options(*own: str) -> list[str]:
    """Those of the launchers, then some of the caller's, and last the user's."""
    lines = (LIB / "jvm.options").read_text("ascii").splitlines()
    shared = [word for line in lines if not line.startswith("#") for word in line.split()]
    pages = ["-XX:+UseTransparentHugePages"] if sys.platform == "linux" else []
    chosen = os.environ.get("JAVA_OPTS", "").split()
    if any(map(_COLLECTOR.fullmatch, chosen)):
        # A JVM that is given two collectors ends the whole process.
        shared = [option for option in shared if not _COLLECTOR.fullmatch(option)]
    return [*shared, *pages, *own, *chosen]
