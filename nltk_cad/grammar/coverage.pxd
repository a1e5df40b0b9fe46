cimport cython

from nltk_cad.base.budget cimport Budget

cdef Py_ssize_t _LC1, _LC2, _MC, _RC, _TABLES


@cython.final
cdef class Coverage:
    cdef int[::1] _first_entry, _entry_rule, _entry_position

    cpdef list entries(self, Py_ssize_t symbol)
    @cython.locals(k=int)
    cdef list _entries(self, Py_ssize_t symbol, int first_table, int last_table)
    @cython.locals(rhs=tuple, position=Py_ssize_t, cell=Py_ssize_t)
    cdef int _find_cell_ends(self, list right_sides, Budget budget) except -1
    @cython.locals(rhs=tuple, rule=Py_ssize_t, position=Py_ssize_t, entry=int)
    cdef int _fill_backwards(self, list right_sides, Budget budget) except -1


@cython.locals(symbol=Py_ssize_t)
cdef Py_ssize_t _cell(tuple rhs, Py_ssize_t position) except -1
