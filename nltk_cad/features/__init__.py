"""Parsing with feature grammars: a lattice goes in, and a packed forest comes out.

The sweep first parses the grammar's *backbone*, the context-free grammar of its types. The `chart`
package then parses the lattice again, bottom up, with the backbone's forest as a filter, and calls
on `unification` at each step. Start with `backbone`, then `chart.bottom_up`.

How NLTK packs edges decides the order and even the number of its trees, so two things here must
match NLTK:

- *The names of variables*, by which NLTK tells edges apart. Renaming gives NLTK's names, and
  unification leaves NLTK's bindings, down to which of two variables is bound to the other.
- *Loose equality*. To NLTK ``1 == True``, ``(?x + c) == (?x, c)``, and lambda terms are equal
  whatever their bound variables are called. Such *near duplicates* must not replace each other, so
  ``==`` on this package's classes is exact. Near duplicates share a *loose hash*, which picks out
  the few pairs that NLTK is asked to compare.
"""
