"""``python -m nltk_cad`` runs the command line."""

from nltk_cad.cli import main

if __name__ == "__main__":
    main(prog_name="nltk-cad")
