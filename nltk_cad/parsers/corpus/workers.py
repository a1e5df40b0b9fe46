"""Applies a function to a parser and each of a stream of items, in parallel through joblib."""

import pickle
import warnings
import zlib
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import islice
from threading import Lock
from typing import Any, TypeVar

import joblib

from nltk_cad.parsers.corpus.joblib_private import RemoteParallel

Item = TypeVar("Item")
Out = TypeVar("Out")

# joblib reads ahead of a slow consumer without bound, so it gets one window of items at a time.
# Windows start small, for a prompt first result, and grow so that workers seldom wait.
_FIRST_WINDOW = 16
_LARGEST_WINDOW = 1024
_UNPACK_LOCK = Lock()


def map_in_order(
    work: Callable[[Any, Item], Out],
    failure: Callable[[Item, Exception], Out],
    prepare: Callable[[Any], None],
    parser: Any,
    items: Iterable[Item],
    n_jobs: int,
) -> Iterator[Out]:
    """Yield ``work(parser, item)`` for each item, or ``failure(item, error)`` if its worker dies.

    Each process first calls `prepare` on its copy of the parser, to build the tables.
    """
    # Ask joblib even if `n_jobs` is 1, because a cluster decides its own number of workers.
    backend, _ = joblib.parallel.get_active_backend()  # now, and not when the results are read
    workers = backend.effective_n_jobs(n_jobs)
    if workers == 1:
        prepare(parser)
        return (work(parser, item) for item in items)
    if not backend.supports_return_generator:
        raise ValueError(
            f"joblib's {type(backend).__name__} cannot give results one by one, or report a worker "
            "that has died. For processes use its default backend, 'loky'."
        )
    wrapped = joblib.wrap_non_picklable_objects((prepare, parser), keep_wrapper=False)
    packed = zlib.compress(pickle.dumps(wrapped), 1)

    def run(window: list[Item]) -> Iterator[Out]:
        tasks = (joblib.delayed(_work)(work, packed, item) for item in window)
        results = RemoteParallel(n_jobs, backend)(tasks)
        try:
            for result in results:  # noqa: UP028, as `yield from` would warn when it is closed
                yield result
        finally:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # joblib warns that unread results are dropped
                results.close()

    return _in_windows(run, failure, iter(items), workers)


def _in_windows(
    run: Callable[[list[Item]], Iterator[Out]],
    failure: Callable[[Item, Exception], Out],
    items: Iterator[Item],
    workers: int,
) -> Iterator[Out]:
    pending: deque[Item] = deque()
    size, input_error = _FIRST_WINDOW * workers, None
    while True:
        try:
            pending.extend(islice(items, max(size - len(pending), 0)))
        except Exception as error:  # raised later, after the results of the items already read
            items, input_error = iter(()), error
        if not pending:
            break
        window = list(islice(pending, size))
        try:
            for result in run(window):
                pending.popleft()
                yield result
            size = min(max(8 * size, _FIRST_WINDOW), _LARGEST_WINDOW * workers)
        except Exception as error:
            # A worker died. The next item is tried alone, to see whether it is the cause.
            if len(window) == 1 and size == 1:
                cause = f"The worker that had this sentence failed: {type(error).__name__}: {error}"
                yield failure(pending.popleft(), RuntimeError(cause.partition("\n")[0]))
            size = 1
    if input_error:
        raise input_error


def _work(work: Callable[[Any, Item], Out], packed: bytes, item: Item) -> Out:
    with _UNPACK_LOCK:
        parser = _unpacked(packed)
    return work(parser, item)


@lru_cache(maxsize=2)
def _unpacked(packed: bytes) -> Any:
    """Return the parser with its tables built. The cache makes each worker do this only once."""
    prepare, parser = pickle.loads(zlib.decompress(packed))
    prepare(parser)
    return parser
