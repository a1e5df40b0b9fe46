"""The page of ``nltk-cad serve``. Only `server` needs Flask."""
