"""Parsers for tests of worker processes, which must be able to import them."""

import os

from nltk_cad import CADParser


class Fragile(CADParser):
    """Kills its process on the word "die", and labels each tree with where its tables are."""

    def parse(self, tokens):
        if "die" in tokens:
            os._exit(1)
        for tree in super().parse(tokens):
            tree.set_label((os.getpid(), id(self._backend.start([]).tables)))
            yield tree
