"""The parser classes, which put the layers below behind NLTK's interfaces."""
