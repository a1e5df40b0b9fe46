"""joblib's `Parallel`, changed to report a killed worker on every one of joblib's backends.

Only this module uses joblib's private names. Its tests check that they exist.
"""

from collections.abc import Callable
from contextlib import suppress
from queue import Empty
from typing import Any

import joblib


class RemoteParallel(joblib.Parallel):
    """Runs tasks on workers, and yields their results in order."""

    def __init__(self, n_jobs: int, backend: Any) -> None:
        super().__init__(n_jobs, backend, return_as="generator")
        if type(self._backend).__name__ == "DaskDistributedBackend":  # type: ignore[has-type]
            self._backend = _DaskFailureReporter(self._backend)  # type: ignore[has-type]

    def _initialize_backend(self) -> int:
        """Claim two workers at least, or joblib would run the tasks in the caller's process.

        That happens when a cluster is down to one worker, and the sentence that killed the other
        workers would then kill the caller.
        """
        return max(2, int(super()._initialize_backend()))

    def _abort(self) -> None:
        """Empty loky's queue first. Otherwise loky prints a `KeyError` for the aborted tasks."""
        with self._lock:
            self._aborting = True  # so that no more tasks are sent
        waiting = getattr(getattr(self._backend, "_workers", None), "_work_ids", None)
        with suppress(Empty):
            while waiting is not None:
                waiting.get_nowait()
        super()._abort()


class _DaskFailureReporter:
    """Wraps joblib's Dask backend, which waits for ever on a task whose worker was killed."""

    def __init__(self, backend: Any) -> None:
        self._backend = backend

    def __getattr__(self, name: str) -> Any:
        return getattr(self._backend, name)

    def submit(self, task: Any, callback: Callable[[Any], None]) -> Any:
        def report_failure(done: Any) -> None:
            if done.exception():
                callback(done.exception())

        future = self._backend.submit(task, callback)
        future.add_done_callback(report_failure)
        return future
