"""The web page of ``nltk-cad serve``: the page's questions go in, and JSON answers come out.

Start reading at `answers`. Only `server` needs Flask.
"""
