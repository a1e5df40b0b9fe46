"""The public parsers: a grammar and tokens go in, and trees, a `Forest` or a chart come out.

Start reading at `cad`. Every parser class leaves its work to a `backend`, and `plan` chooses the
engine for each call.
"""
