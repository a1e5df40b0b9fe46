"""All that exists only to match NLTK: its order of trees, its edges, its ties and its limits.

A forest or a call goes in. Out come the trees or edges that one of NLTK's parsers would give, in
that parser's order. Start with `chart_order`. The modules, by job:

- The agenda order of the chart parsers (`strategies`, `agenda`): `edge_graph` finds NLTK's edges
  in a forest, `replay` runs the agenda over them, and `child_lists` records the result.
- The place where NLTK cuts a cycle: `cycle_cut`.
- NLTK's own chart and edge objects: `chart`, filled from `edge_table` and `all_edges`.
- The order of `RecursiveDescentParser`: `recursive_descent`.
- The agenda of the feature parsers: `feature_agenda`, `feature_entries` and `feature_edges`.
- The tree that `ViterbiParser` picks from a tie: `viterbi`, with `near_ties` and `viterbi_ties`.
- The effect of rounding on the order of `InsideChartParser`: `inside_order`.
- The limit on the number of trees: `tree_limit`.
"""
