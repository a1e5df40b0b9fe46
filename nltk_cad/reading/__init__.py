"""Reading a sentence word by word."""
