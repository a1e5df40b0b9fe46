"""Compile each module that has a .pxd file beside it. All other metadata is in setup.cfg.

NLTK_CAD_BUILD=interpreted skips compiling, and NLTK_CAD_BUILD=checked compiles with bounds and
overflow checks.
"""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

MODE = os.environ.get("NLTK_CAD_BUILD", "compiled")
# Cython's own support code goes in one module. A copy in each would take twice as long to build.
RUNTIME = "nltk_cad._cython_runtime"


class BuildAllOrNone(build_ext):
    """Compiled modules call each other directly, so if one fails to build, all are left out."""

    def run(self) -> None:
        """Build the extensions, or warn and leave the package interpreted."""
        self.parallel = os.cpu_count()
        try:
            super().run()
        except (BaseError, CCompilerError) as error:
            for extension in self.extensions:
                Path(self.get_ext_fullpath(extension.name)).unlink(missing_ok=True)
            self.extensions = []
            self.warn(f"nltk-cad will run interpreted, which is slower: {error}")


def extensions() -> list[Extension]:
    """Return the modules to compile, translated to C."""
    stems = [path.with_suffix("") for path in sorted(Path("nltk_cad").rglob("*.pxd"))]
    sources = {".".join(stem.parts): [f"{stem}.py"] for stem in stems} | {RUNTIME: []}
    flags = [] if os.name == "nt" else ["-g0", *(["-O2"] if "CFLAGS" not in os.environ else [])]
    checked = MODE == "checked"
    return cythonize(
        [Extension(name, files, extra_compile_args=flags) for name, files in sources.items()],
        shared_utility_qualified_name=RUNTIME,
        build_dir=f"build/{MODE}",
        quiet=True,
        compiler_directives={
            "language_level": 3,
            "annotation_typing": False,
            "infer_types": True,
            "auto_pickle": False,
            "wraparound": False,
            "boundscheck": checked,
            "initializedcheck": checked,
            "nonecheck": checked,
            "overflowcheck": checked,
        },
    )


setup(
    ext_modules=[] if MODE == "interpreted" else extensions(),
    cmdclass={"build_ext": BuildAllOrNone},
    # A folder for each mode, or a build would pick up what another mode left behind.
    options={"build": {"build_base": f"build/{MODE}"}},
)
