"""The private names of joblib that we rest on are where we expect them."""

import inspect

import joblib
import pytest
from joblib.externals import loky

from support.private_names import check, parameters

JOBLIB = {
    "Parallel._backend": lambda: parameters(joblib.Parallel(2)._backend.submit)[1] == "callback",
    "Parallel._initialize_backend": lambda: joblib.Parallel(1)._initialize_backend() == 1,
    "Parallel._abort": lambda: "self._aborting = True" in inspect.getsource(joblib.Parallel._abort),
    "loky's _work_ids": lambda: "self._work_ids = " in inspect.getsource(loky.ProcessPoolExecutor),
    "DaskDistributedBackend": lambda: (
        "DaskDistributedBackend" in inspect.getsource(joblib.parallel)
    ),
}


@pytest.mark.parametrize("name", JOBLIB)
def test_joblib(name):
    check(joblib, name, JOBLIB[name], "nltk_cad/parsers/corpus/joblib_private.py")
