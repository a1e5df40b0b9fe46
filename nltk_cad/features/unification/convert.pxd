cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.features.unification cimport shapes
from nltk_cad.features.unification.cache cimport Cache
from nltk_cad.features.unification.shapes cimport Shape
from nltk_cad.features.unification.structures cimport Structure
from nltk_cad.features.unification.terms cimport Term
from nltk_cad.features.unification.values cimport OpaqueValue, Number, Var

cdef tuple _PLAIN_DICTS
cdef object FeatStruct, Variable, TYPE, TYPE_NAME


cpdef Term term_from(label, Cache cache, Budget budget)
@cython.locals(structure=Structure)
cpdef object value_from(value, Cache cache, Budget budget)
@cython.locals(shape=Shape, keys=list, values=list, row=list)
cdef Structure _shallow_from(original, Cache cache)
@cython.locals(opaque=OpaqueValue)
cpdef object simple_from(value, Budget budget)
cpdef object label_of(Term term)
@cython.locals(structure=Structure, shape=Shape)
cpdef object to_nltk(value, bint is_frozen)
cdef object _empty_like(Structure structure)
cdef object _simple_to_nltk(value)
