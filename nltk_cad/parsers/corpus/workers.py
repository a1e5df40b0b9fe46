"""Apply a function of a parser to a stream of items, on joblib's workers."""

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

from nltk_cad.parsers.corpus.joblib_private import Remote

Item = TypeVar("Item")
Out = TypeVar("Out")

# joblib reads ahead of a slow consumer without bound, so it is given a window at a time. Windows
# start small, for a prompt first result, and grow so that workers seldom wait for each other.
_FIRST_WINDOW = 16
_LARGEST_WINDOW = 1024
_UNPACKING = Lock()


def map_in_order(
    work: Callable[[Any, Item], Out],
    failure: Callable[[Item, Exception], Out],
    prepare: Callable[[Any], None],
    parser: Any,
    items: Iterable[Item],
    n_jobs: int,
) -> Iterator[Out]:
    """Yield ``work(parser, item)`` for each item, or `failure` for one that kills its worker.

    Each process first calls `prepare` on its copy of the parser, to build the tables.
    """
    # The backend is asked even about one job, because a cluster goes by its own size.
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
        results = Remote(n_jobs, backend)(tasks)
        try:
            for result in results:  # noqa: UP028, as `yield from` would close it, with a warning
                yield result
        finally:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # that unread results were dropped
                results.close()

    return _in_windows(run, failure, iter(items), workers)


def _in_windows(
    run: Callable[[list[Item]], Iterator[Out]],
    failure: Callable[[Item, Exception], Out],
    items: Iterator[Item],
    workers: int,
) -> Iterator[Out]:
    pending: deque[Item] = deque()
    size, unreadable = _FIRST_WINDOW * workers, None
    while True:
        try:
            pending.extend(islice(items, max(size - len(pending), 0)))
        except Exception as error:  # what was read before it still gets its results
            items, unreadable = iter(()), error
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
    if unreadable:
        raise unreadable


def _work(work: Callable[[Any, Item], Out], packed: bytes, item: Item) -> Out:
    with _UNPACKING:
        parser = _unpacked(packed)
    return work(parser, item)


@lru_cache(maxsize=2)
def _unpacked(packed: bytes) -> Any:
    """Return the parser with its tables built, which a worker does once."""
    prepare, parser = pickle.loads(zlib.decompress(packed))
    prepare(parser)
    return parser
