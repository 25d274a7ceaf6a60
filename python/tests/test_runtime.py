"""Errors, signals, the JVM, the command and the docs."""

import os
import re
import signal
import subprocess
import sys
import time
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import chordale

CHECKOUT = Path(__file__).resolve().parents[2]
SQUARE = [[0, 0], [1, 0], [1, 1], [0, 1]]


@pytest.mark.parametrize(
    "job, message",
    [
        (lambda: chordale.diagram([[0, 0], [1, np.nan]]), "coordinate 1 of site 1 is NaN"),
        (lambda: chordale.diagram([0, 1, 2]), r"shape \(n, dimension\)"),
        (lambda: chordale.diagram([[0, "a"]]), "real numbers"),
        (lambda: chordale.diagram(np.ma.masked_equal(SQUARE, 1)), "NaN"),
        (lambda: chordale.diagram(SQUARE, order=5), "from 1 to the number of sites, 4"),
        (lambda: chordale.diagram(SQUARE, order=1.5), "whole number"),
        (lambda: chordale.diagram(SQUARE, weights=[1, 2]), "4 numbers"),
        (lambda: chordale.diagram(SQUARE, box=[[2, 0], [3, 5]]), "give lattice"),
        (lambda: chordale.diagram(SQUARE, periodic=True), "needs the box"),
        (lambda: chordale.diagram(SQUARE, box=[0, 0, 2, 2], periodic="x"), "periodic must be"),
        (lambda: chordale.diagram(SQUARE, metric="taxi"), "euclidean, power"),
        (lambda: chordale.diagram(SQUARE, weights=1, metric="euclidean"), "takes no weights"),
        (lambda: chordale.diagram(np.ones((2, 200))), "transpose"),
        (lambda: chordale.diagram(SQUARE, within=[1, 2]), "within must be one number above 0"),
        (lambda: chordale.diagram(np.eye(3)).rings, "dimension 2"),
        (lambda: chordale.diagram(SQUARE, within=1).faces, "convex cells"),
        (lambda: chordale.nearest(SQUARE, [[1, 2, 3]]), r"\(\.\.\., 2\)"),
        (lambda: chordale.nearest(SQUARE, [[1, np.inf]]), "queries: coordinate 1 of point 0"),
        (lambda: chordale.balance(SQUARE, [1, 2, 3, 4], max_steps=0), "no convergence"),
        (lambda: chordale.DynamicDiagram().remove(3), "3"),
    ],
)
def test_bad_input_is_a_value_error_without_a_java_trace(job, message):
    with pytest.raises(ValueError, match=message) as caught:
        job()
    assert "org.chordale" not in "".join(traceback.format_exception(caught.value))


def test_several_threads_may_call_at_once():
    with ThreadPoolExecutor(3) as pool:
        totals = pool.map(lambda side: chordale.diagram(SQUARE, box=[0, 0, side, 1]).measure.sum(), range(1, 9))
    assert list(totals) == list(range(1, 9))


def test_java_starts_on_first_use_and_refuses_what_would_not_fit(script):
    done = script(
        """
        import sys, jpype
        print(jpype.isJVMStarted(), "geopandas" in sys.modules, "ase" in sys.modules)
        try:
            chordale.diagram(np.random.rand(50000, 2), order=500)
        except MemoryError as error:
            print(error)
        print(len(chordale.diagram(np.eye(2))))
        """,
        env={**os.environ, "JAVA_OPTS": "-Xmx200m"},
    )
    assert re.fullmatch(r"False False False\norder 500 .* JAVA_OPTS.*\n2\n", done.stdout), done.stderr


def test_python_exits_though_another_thread_has_started_java_with_a_collector_of_its_own(script):
    done = script(
        """
        from concurrent.futures import ThreadPoolExecutor
        print(len(ThreadPoolExecutor().submit(chordale.diagram, np.eye(2)).result()))
        """,
        env={**os.environ, "JAVA_OPTS": "-XX:+UseParallelGC"},
    )
    assert (done.stdout, done.returncode) == ("2\n", 0), done.stderr


def test_a_running_jvm_is_shared(script):
    done = script(
        """
        import jpype
        jpype.startJVM(classpath=["/usr/share/java/org.jpype.jar"], convertStrings=True)
        print(chordale.diagram(np.eye(2), box=[0, 0, 1, 1], metric="power").measure, jpype.java.lang.Math.abs(-1))
        """
    )
    assert done.stdout == "[0.5 0.5] 1\n", done.stderr


@pytest.mark.skipif(os.name != "posix", reason="only POSIX forks")
def test_a_forked_process_is_told_to_spawn(script):
    done = script(
        """
        import os
        chordale.diagram(np.eye(2))
        if os.fork():
            os.wait()
        else:
            try:
                chordale.diagram(np.eye(2))
            except RuntimeError as error:
                print(error, flush=True)
            os._exit(0)
        """
    )
    assert "spawn" in done.stdout


@pytest.mark.skipif(os.name != "posix", reason="the test sends a POSIX signal")
@pytest.mark.parametrize("job", ["chordale.diagram(points, order=40)", "chordale.nearest(high, high, k=50)"])
def test_ctrl_c_ends_a_long_job_and_python_goes_on(job, tmp_path):
    lines = f"""
import signal, threading, numpy as np, chordale
signal.signal(signal.SIGINT, signal.default_int_handler)
points, high = np.random.rand(20000, 3), np.random.rand(200000, 30)
chordale.diagram(np.eye(3))
print("started", flush=True)
try:
    {job}
except KeyboardInterrupt:
    for thread in threading.enumerate()[1:]:
        thread.join()
    print("interrupted", len(chordale.diagram(np.eye(2))))
"""
    with subprocess.Popen([sys.executable, "-c", lines], stdout=subprocess.PIPE, text=True, cwd=tmp_path) as process:
        try:
            assert process.stdout.readline() == "started\n"
            time.sleep(1)
            process.send_signal(signal.SIGINT)
            assert (process.communicate(timeout=60)[0], process.returncode) == ("interrupted 2\n", 0)
        finally:
            process.kill()


@pytest.mark.parametrize(
    "version, cause", [(None, "none in JAVA_HOME"), ("1.8.0_292", "has Java 1.8"), ("11.0.2", "has Java 11")]
)
def test_a_missing_or_old_java_gets_one_sentence(version, cause, tmp_path, monkeypatch):
    if version:
        (tmp_path / "bin").mkdir()
        (tmp_path / "bin" / ("java.exe" if os.name == "nt" else "java")).touch(0o755)
        (tmp_path / "release").write_text(f'JAVA_VERSION="{version}"\n')
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    done = subprocess.run([sys.executable, "-m", "chordale", "--version"], capture_output=True, text=True, cwd=tmp_path)
    assert done.returncode == 1
    assert re.fullmatch(f"chordale: error: Chordale needs Java 17 or later, but .*{cause}.*; install .*\n", done.stderr)


@pytest.mark.parametrize("has_bash", [True, False])
def test_the_command_is_installed(has_bash, tmp_path):
    from chordale._runtime import find_java

    environment = {**os.environ, "JAVA_HOME": str(find_java().home), "CHORDALE_CACHE": ""}
    environment["PATH"] = os.environ["PATH"] if has_bash else str(tmp_path)
    command = [Path(sys.executable).with_name("chordale"), "diagram", "-", "--box=0,0,4,1", "--where", "x<9"]
    done = subprocess.run(command, input="x,y\n1,0\n3,0\n", capture_output=True, text=True, env=environment)
    assert done.stdout.splitlines()[1:] == ["0,0,2.0,1.0,0.5,1", "1,1,2.0,3.0,0.5,0"], done.stderr
    assert subprocess.run(command, input="x,y\n1,a\n", capture_output=True, text=True, env=environment).returncode == 2


def test_the_version_is_that_of_the_build():
    built = re.search("<version>(.*)</version>", (CHECKOUT / "pom.xml").read_text())[1].replace("-SNAPSHOT", ".dev0")
    assert chordale.__version__ == built


@pytest.mark.parametrize("page", ["README.md", "python/README.md", "docs/python.md"])
def test_the_snippets_print_what_their_comments_say(page, capsys, monkeypatch):
    monkeypatch.chdir(CHECKOUT)
    code = "".join(re.findall("```python\n(.*?)```", (CHECKOUT / page).read_text("utf-8"), re.S))
    exec(code, {})
    expected = re.findall(r"print\(.*\) +# (.*)", code)
    assert expected and capsys.readouterr().out.splitlines() == expected
