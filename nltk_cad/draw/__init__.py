"""Pictures: trees, forests and the steps of a parse go in, and text, DOT, SVG or HTML comes out.

Start reading at `trees` for single trees, `html` for whole results, or `steps` for traces.
"""
