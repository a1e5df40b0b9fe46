"""The sweep: the paper's constraints, tested before an event is made instead of after.

Pass 1 (`propagate`) goes right to left and leaves at each breaking point the symbols that may
begin and end there. Pass 2 (`fuse`) goes left to right and makes only the events that link both
to what is already built and to those sets.
"""
