"""joblib's `Parallel`, made to report a killed worker on every backend.

All that rests on joblib's private names is here. `tests/test_private_names.py` says if one moves.
"""

from collections.abc import Callable
from contextlib import suppress
from queue import Empty
from typing import Any

import joblib


class Remote(joblib.Parallel):
    """Runs tasks on workers, and yields their results in order."""

    def __init__(self, n_jobs: int, backend: Any) -> None:
        super().__init__(n_jobs, backend, return_as="generator")
        if type(self._backend).__name__ == "DaskDistributedBackend":  # type: ignore[has-type]
            self._backend = _Reporting(self._backend)  # type: ignore[has-type]

    def _initialize_backend(self) -> int:
        """Never fall back on this process, as joblib does when a cluster is down to one worker.

        The sentence that killed the others would kill the caller.
        """
        return max(2, int(super()._initialize_backend()))

    def _abort(self) -> None:
        """Take back loky's waiting tasks. It forgets them, and would then print a `KeyError`."""
        with self._lock:
            self._aborting = True  # so that no more are sent
        waiting = getattr(getattr(self._backend, "_workers", None), "_work_ids", None)
        with suppress(Empty):
            while waiting is not None:
                waiting.get_nowait()
        super()._abort()


class _Reporting:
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
