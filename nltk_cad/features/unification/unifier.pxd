cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.features.unification.cache cimport Cache
from nltk_cad.features.unification.quick_check cimport Path, Signature
from nltk_cad.features.unification.states cimport Category, State
from nltk_cad.features.unification.shapes cimport Shape
from nltk_cad.features.unification.structures cimport Structure
from nltk_cad.features.unification.substitute cimport Substitution
from nltk_cad.features.unification.terms cimport OpenValues, Term
from nltk_cad.features.unification.unify cimport Unification

cdef object _CLASH
cdef Shape _BINDINGS
cdef dict _NO_BINDINGS


@cython.final
cdef class Rule:
    cdef readonly int number, place
    cdef readonly tuple skeleton
    cdef readonly State state
    cdef list unbound
    cdef readonly bint is_repeated


@cython.final
cdef class CompiledFeatureGrammar:
    cdef readonly list productions, skeletons, symbols
    cdef readonly int nonterminal_count
    cdef readonly dict numbers_by_first, rules_by_first, paths
    cdef dict by_lhs
    cdef readonly Cache cache


@cython.final
cdef class Unifier:
    cdef readonly CompiledFeatureGrammar grammar
    cdef readonly Substitution substitution
    cdef Cache _cache
    cdef Budget _budget

    cpdef Category category(self, label)
    @cython.locals(equal=Rule)
    cpdef list rules_starting_with(self, key)
    @cython.locals(grammar=CompiledFeatureGrammar)
    cpdef list rules_with_lhs(self, key, list words)
    cdef Category next_category(self, State state)
    @cython.locals(lhs=Term, wanted=Term, unification=Unification)
    cdef bint may_make(self, Rule rule, Category category) except -1
    cdef State begin(self, Rule rule, Category category)
    cpdef State advance(self, State state, Category category)
    @cython.locals(wanted=Term)
    cpdef tuple clash(self, State state, Category category)
    cdef Rule _rule(self, int number)
    cdef OpenValues _renamed_apart(self, Category category, State state)
    @cython.locals(earlier=Rule, place=int)
    cdef OpenValues _renamed_for(self, Rule rule, Category category)
    @cython.locals(wanted=Term, structure=Structure)
    cdef object _step(self, State state, Category category, OpenValues renamed)
    @cython.locals(term=Term, place=Py_ssize_t)
    cdef tuple _substituted(self, tuple symbols, dict bindings)
    cdef State _interned(self, State state, dict bindings)
    cdef int _annotate(self, State state, dict bindings) except -1
    @cython.locals(category=Category)
    cpdef Category category_of(self, symbol)
    @cython.locals(term=Term, path=Path)
    cdef int _sign(self, Signature signature, symbol, key, dict bindings) except -1
    @cython.locals(state=State)
    cdef int _cache_outcome(self, key, outcome, long long size) except -1


@cython.locals(term=Term)
cdef OpenValues _open_values(Category category)
cdef Structure _mutable_copy(Term term, OpenValues renamed)
