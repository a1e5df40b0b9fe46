"""All that imitates NLTK's chart parsers: their order of trees, their cycle cut and their edges."""
