"""Reading grammars and sentences from files as people save them."""
