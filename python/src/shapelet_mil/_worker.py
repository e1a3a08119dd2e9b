"""The one Java process of this Python process: starting it, calling it and ending it."""

import atexit
import contextlib
import io
import multiprocessing
import os
import subprocess
import sys
import tempfile
import threading
import warnings
from collections.abc import Callable, Mapping
from typing import IO, Any, cast

from . import _frames, _java
from ._java import JavaError

__all__ = ["JavaError", "ShapeletWarning", "call", "warn"]

_KEPT_MODELS = 8
# A pool keeps its idle processes for minutes, and each would hold on to a heap.
_IDLE_SECONDS_IN_A_POOL = 2.0


class ShapeletWarning(UserWarning):
    """Something about the data or the model that the command line would warn of too."""


def warn(message: str) -> None:
    """Warns at the line that called into this package."""
    level = 1
    while sys._getframe(level).f_globals.get("__package__") == __package__:
        level += 1
    warnings.warn(message, ShapeletWarning, stacklevel=level + 1)


class _Worker:
    def __init__(self, java: str, vectors: bool) -> None:
        self.models: list[str] = []
        self._output = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        reading, writing = os.pipe()
        # Options in the environment can make Java print at any time, so the replies get a pipe of their own.
        own_pipe = os.name == "posix"
        try:
            self.process = subprocess.Popen(
                _java.command(java, vectors) + [f"/dev/fd/{writing}"] * own_pipe,
                stdin=subprocess.PIPE,
                stdout=self._output if own_pipe else writing,
                stderr=self._output,
                pass_fds=[writing] * own_pipe,
                bufsize=1 << 16,
                # Ctrl-C is for Python to answer.
                start_new_session=True,
            )
        except OSError as error:
            os.close(reading)
            raise JavaError(f"cannot run {java}: {error}") from error
        finally:
            os.close(writing)
        self.requests = cast(IO[bytes], self.process.stdin)
        self.replies: IO[bytes] = open(reading, "rb", buffering=1 << 16)  # noqa: SIM115

    def stop(self) -> str:
        """Ends the process, and returns the last that it printed."""
        self.process.kill()
        self.process.wait()
        self._output.seek(max(0, self._output.seek(0, os.SEEK_END) - 2000))
        output = self._output.read().decode(errors="replace").strip()
        self.let_go()
        return output

    def let_go(self) -> None:
        """Closes this process's ends of the pipes, without their locks or what is left in their buffers."""
        for stream in (self.requests, self.replies):
            cast(io.BufferedReader, stream).raw.close()
        self._output.close()


class _Connection:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._worker: _Worker | None = None
        self._idle: threading.Timer | None = None

    def call(
        self,
        fields: Mapping[str, _frames.Field],
        key: str,
        model: bytes | None,
        on_notice: Callable[[str, str], None],
    ) -> dict[str, Any]:
        with self._lock:
            if self._idle is not None:
                self._idle.cancel()
            try:
                reply = self._exchange(self._running(), fields, key, model, on_notice)
            except BaseException:
                # Whatever was under way must not become the next call's answer.
                self.stop()
                raise
            if reply["is"][0] in ("memory", "failure"):
                self.stop()
            elif multiprocessing.parent_process() is not None:
                self._idle = threading.Timer(_IDLE_SECONDS_IN_A_POOL, self._stop_if_idle)
                self._idle.daemon = True
                self._idle.start()
            return reply

    def _running(self) -> _Worker:
        if self._worker is not None and self._worker.process.poll() is None:
            return self._worker
        self.stop()
        java = _java.find()
        for vectors in (True, False):
            self._worker = _Worker(java, vectors)
            try:
                _frames.read(self._worker.replies)
                return self._worker
            except EOFError:
                output = self.stop()
                if f"{_java.VECTOR_MODULE} not found" not in output:
                    break
                warn(f"{java} lacks the module {_java.VECTOR_MODULE}, which slows training")
        raise _java.failure_to_start(java, output)

    def _exchange(
        self,
        worker: _Worker,
        fields: Mapping[str, _frames.Field],
        key: str,
        model: bytes | None,
        on_notice: Callable[[str, str], None],
    ) -> dict[str, Any]:
        request = {**fields, "key": key, "keep": worker.models}
        if model is not None and key not in worker.models:
            request["model"] = model
        # A worker that stops reading has said why.
        with contextlib.suppress(BrokenPipeError):
            _frames.write(worker.requests, request)
        try:
            while (reply := _frames.read(worker.replies))["is"][0] in ("warning", "progress"):
                on_notice(reply["is"][0], reply["message"][0])
        except EOFError:
            output = self.stop()
            raise JavaError(
                f"the Java worker ended with status {worker.process.returncode}, as when the system "
                f"runs out of memory; the next call starts another. It said:\n{output}"
            ) from None
        if reply["is"] == ["answer"]:
            worker.models = [key, *(other for other in worker.models if other != key)][:_KEPT_MODELS]
        return reply

    def stop(self) -> str:
        worker, self._worker = self._worker, None
        return "" if worker is None else worker.stop()

    def _stop_if_idle(self) -> None:
        with self._lock:
            if self._idle is threading.current_thread():
                self.stop()

    def forget_parents(self) -> None:
        """A forked child gets a worker of its own, and must not keep its parent's alive."""
        if self._worker is not None:
            self._worker.let_go()
            self._worker.process.returncode = 0
        self._lock = threading.Lock()
        self._worker = None
        self._idle = None


_connection = _Connection()
atexit.register(_connection.stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_connection.forget_parents)


def call(
    fields: Mapping[str, _frames.Field],
    key: str,
    model: bytes | None,
    on_progress: Callable[[str], None] = lambda message: None,
) -> dict[str, Any]:
    """Returns the worker's answer. `key` names the model, which is sent only if the worker lacks it."""
    warned: list[str] = []
    reply = _connection.call(
        fields,
        key,
        model,
        lambda kind, message: (warned.append if kind == "warning" else on_progress)(message),
    )
    error = {"refusal": ValueError, "memory": MemoryError, "failure": JavaError}.get(reply["is"][0])
    if error is not None:
        raise error(reply["message"][0])
    for message in dict.fromkeys(warned):
        warn(message)
    return reply
