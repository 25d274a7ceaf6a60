"""The command `chordale`, which is the Java program of that name."""

import os
import shutil
import signal
import subprocess
import sys

from ._runtime import JAR, LIB, find_java, jvm_options


def main() -> int:
    try:
        java = find_java()
    except RuntimeError as error:
        print(f"chordale: error: {error}", file=sys.stderr)
        return 1
    bash = shutil.which("bash") if os.name == "posix" else None
    if bash is not None:
        # The launcher of the archive keeps a cache of classes, which makes the start quicker.
        script = 'set -euo pipefail; source "$0"; launch "$@"'
        arguments = [bash, "-c", script, str(LIB / "launch.sh"), str(JAR), *sys.argv[1:]]
        os.execve(bash, arguments, {**os.environ, "JAVA_HOME": str(java.home)})
    terminal = ["-Dchordale.terminal=true"] if sys.stderr.isatty() else []
    with subprocess.Popen([str(java.program), *jvm_options(*terminal), "-jar", str(JAR), *sys.argv[1:]]) as process:
        # Ctrl-C reaches Java too, which then removes its unfinished files.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        return process.wait()
