"""Small tools that every layer uses. Nothing here knows about grammars or parsing."""
