"""The results of lint. A check yields a `Note`, from which the public `Finding` is made."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from nltk.grammar import Production


@dataclass(frozen=True)
class Finding:
    """One likely mistake in a grammar, with a `code` for programs and a `message` for people."""

    code: str
    message: str

    def __str__(self) -> str:
        return self.message


class Note(NamedTuple):
    """One problem. If a check finds many, the later problems are listed by `subject` alone."""

    subject: Any
    message: str
    #: The rule to point to, or `None` for the line that sets the start symbol.
    rule: Production | None
    #: A sentence that shows the problem, if there is one.
    sentence: str | None = None


class LocatedFinding(NamedTuple):
    """A finding, with the `rule` and the `sentence` of its note."""

    finding: Finding
    is_hint: bool
    rule: Production | None
    sentence: str | None
