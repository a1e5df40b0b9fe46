"""Other arrows than NLTK's, and errors with carets."""

import pytest
from nltk import PCFG

from nltk_cad.notation.decoding import FileError
from support.files import read


@pytest.mark.parametrize("arrow", ["-->", "::=", "=>", "\u21d2", "\uf0e0", "\uf0ae", " \u00e0 "])
@pytest.mark.parametrize("space", ["", " "])
def test_other_arrows(arrow, space):
    text = f"S{space}{arrow}{space}A '=>' [0,5] | \u2205 [0,5]\nA {arrow} \u2205 [1]"
    wanted = PCFG.fromstring("S -> A '=>' [0.5] | [0.5] \n A -> [1]")
    assert read(text).productions() == wanted.productions()


def test_all_the_errors_come_at_once_with_carets():
    lines = {
        "S \u21d2  NP[AGR=3sg] VP": ("3sg", "needs quotes: '3sg'"),
        "NP -> Det N' | N'": ("' |", "Write Nbar"),
        "N -> 'baker\\'s'": ("'s'", '"baker\'s"'),
        "N -> 'baker's' | 'x'": ("'s'", '"baker\'s"'),
        "N [f=a] -> 'x'": ("[f", "no space before ["),
        "N[f=a|b] -> 'x'": ("|", "one value"),
        "VP -> V , NP": (",", "NLTK cannot read this"),
        "V[f=a g=b] -> 'x'": ("g=b", "expected comma"),
        "\tV -> A \u2205": ("\u2205", "NLTK cannot read this"),
    }
    with pytest.raises(FileError) as caught:
        read("\n".join(lines))
    told = str(caught.value).splitlines()
    for number, (place, phrase) in enumerate(lines.values()):
        message, text, caret = told[3 * number : 3 * number + 3]
        assert message.startswith(f"g:{number + 1}: ")
        assert phrase in message
        assert text[caret.index("^") :].lstrip().startswith(place)
