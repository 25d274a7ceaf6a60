"""The JVM: starts it, runs jobs in it that Ctrl-C can end, and turns its exceptions into Python's."""

import functools
import os
import threading
from pathlib import Path
from typing import Any, Callable, TypeVar

import jpype

from . import _runtime

T = TypeVar("T")

_BAD_INPUT = {
    "java.lang.IllegalArgumentException",
    "java.lang.UnsupportedOperationException",
    "java.util.NoSuchElementException",
    "org.chordale.optimize.NotConvergedException",
}
_TOO_LARGE = {"java.lang.OutOfMemoryError", "org.chordale.TooLargeException"}
# Debian moves JPype's own jar here, where its JPype 1.4.1 does not look.
_DEBIAN_JAR = Path("/usr/share/java/org.jpype.jar")
_SECONDS_BETWEEN_SIGNALS = 0.1
_SECONDS_TO_END = 3

_starting = threading.Lock()
_is_forked = False


def _note_fork() -> None:
    global _is_forked
    _is_forked = jpype.isJVMStarted()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_note_fork)


def start() -> None:
    """Starts a JVM, unless one is running."""
    if _is_forked:
        raise RuntimeError('Java does not survive a fork; start processes with multiprocessing.get_context("spawn").')
    with _starting:
        if not jpype.isJVMStarted():
            # With -Xrs, and without a handler of JPype's, the signals stay Python's.
            options = _runtime.jvm_options("-Xrs", "-Djava.awt.headless=true", "--enable-native-access=ALL-UNNAMED")
            if not Path(jpype.__file__).parent.with_name(_DEBIAN_JAR.name).exists() and _DEBIAN_JAR.exists():
                jpype.addClassPath(_DEBIAN_JAR)
            jpype.startJVM(str(_runtime.find_java().library), *options, interrupt=True, convertStrings=False)
            if threading.current_thread() is not threading.main_thread():
                # At the exit, the JVM would wait forever for the thread that started it.
                jpype.JClass("java.lang.Thread").detach()
                jpype.JClass("java.lang.Thread").attachAsDaemon()
        _loader()


@functools.cache
def _loader() -> Any:
    """A class loader of our own, so that a shared JVM may have other versions of the libraries in the jar."""
    version = jpype.JClass("java.lang.System").getProperty("java.version")
    _runtime.require_version(str(version), "the JVM that is running")
    url = jpype.JClass("java.io.File")(str(_runtime.JAR)).toURI().toURL()
    parent = jpype.JClass("java.lang.ClassLoader").getPlatformClassLoader()
    return jpype.JClass("java.net.URLClassLoader")([url], parent)


@functools.cache
def java(name: str) -> Any:
    """A class, by its name below org.chordale."""
    return jpype.JClass(jpype.JClass("java.lang.Class").forName("org.chordale." + name, True, _loader()))


def _translated(error: Any) -> Exception:
    kinds = {kind.__name__ for kind in type(error).__mro__}
    message = str(error.getMessage())
    if kinds & _TOO_LARGE:
        cause = "the job outgrew the heap" if "heap space" in message or "overhead" in message else message
        if "org.chordale.TooLargeException" in kinds and not error.fitsLargerHeap():
            return MemoryError(cause)
        return MemoryError(f"{cause}; to raise the limit, set JAVA_OPTS=-Xmx16g or the like before the first call")
    if kinds & _BAD_INPUT:
        return ValueError(message)
    return RuntimeError(f"internal fault, please report it: {error.toString()}")


def call(job: Callable[[], T]) -> T:
    """Runs a short job on this thread."""
    start()
    try:
        return job()
    except jpype.JException as error:
        failure = _translated(error)
    # Raised out here, it has no Java exception for its context.
    raise failure


def run(job: Callable[[], T]) -> T:
    """Runs a job that may be long. Python takes signals only on its main thread, so that one waits for another."""
    if threading.current_thread() is not threading.main_thread():
        return call(job)
    start()
    threads = jpype.JClass("java.lang.Thread")
    results: list[T] = []
    failures: list[BaseException] = []
    worker: list[Any] = []
    done = threading.Event()

    def work() -> None:
        try:
            threads.attachAsDaemon()
            worker.append(threads.currentThread())
            java("internal.support.Workers").heedInterrupts()
            results.append(call(job))
        except BaseException as error:
            failures.append(error)
        finally:
            threads.detach()
            done.set()

    try:
        threading.Thread(target=work, name="chordale", daemon=True).start()
        while not done.wait(_SECONDS_BETWEEN_SIGNALS):
            pass
    except BaseException:
        for _ in range(round(_SECONDS_TO_END / _SECONDS_BETWEEN_SIGNALS)):
            if worker:
                worker[0].interrupt()
            if done.wait(_SECONDS_BETWEEN_SIGNALS):
                break
        raise
    if failures:
        raise failures.pop().with_traceback(None)
    return results.pop()
