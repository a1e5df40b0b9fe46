"""From an NLTK grammar to the paper's relations and coverage tables. Knows no sentence."""
