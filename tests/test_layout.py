"""The tests are laid out as the package is."""

from pathlib import Path

import nltk_cad

TESTS, SOURCE = Path(__file__).parent, Path(nltk_cad.__file__).parent


def test_the_folders_and_files_are_named_as_the_packages_and_modules():
    """A package's own name stands for its ``__init__.py``, or for several of its modules."""
    packages = [path.parent for path in SOURCE.glob("*/**/__init__.py")]
    assert packages
    for package in packages:
        folder = TESTS / package.relative_to(SOURCE)
        assert any(folder.rglob("test_*.py")), f"{folder} has no tests"
        modules = [*package.glob("*.py"), *(each for each in packages if each.parent == package)]
        names = {f"test_{path.stem}" for path in [package, *modules]}
        assert {path.stem for path in folder.glob("test_*.py")} <= names, folder
