"""The hints about likely typos: misspelt features and values, lone variables and stray bars."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from nltk.featstruct import FeatStruct
from nltk.grammar import CFG, Production
from nltk.sem.logic import Variable

from nltk_cad.base.text import clipped
from nltk_cad.features.restriction import variables_in
from nltk_cad.forest.differences import type_of
from nltk_cad.linter.findings import Note

_MAX_RARE_USES = 2  # a name or value that is written more often is taken to be deliberate
_MAX_RIVALS = 50  # a feature with more values is taken to hold words, which may be very alike


class Use(NamedTuple):
    """A feature with its value, in a `structure` on one side of a rule."""

    name: str
    value: Any
    structure: FeatStruct
    is_left: bool
    rule: Production


def _uses(grammar: CFG) -> Iterator[Use]:
    """Yield each use as often as it was typed: the alternatives of a rule share its left side."""
    seen = set()
    for rule in grammar.productions():
        todo = [(symbol, not place) for place, symbol in enumerate((rule.lhs(), *rule.rhs()))]
        for structure, is_left in todo:  # the loop appends the nested values
            if isinstance(structure, FeatStruct) and id(structure) not in seen:
                seen.add(id(structure))
                items = structure.items() if isinstance(structure, dict) else enumerate(structure)
                for name, value in items:
                    todo.append((value, is_left))
                    if isinstance(name, str):
                        yield Use(name, value, structure, is_left, rule)


def _rare_and_common(groups: dict[Any, list[Use]]) -> Iterator[tuple[Any, Any]]:
    """Pair each rare key with the keys ranked above it, by number of uses and then first use."""
    ranked = sorted(groups, key=lambda key: -len(groups[key]))
    for place, key in enumerate(ranked):
        if len(groups[key]) <= _MAX_RARE_USES:
            yield from ((key, other) for other in islice(ranked, min(place, _MAX_RIVALS)))


def _looks_like(rare: str, common: str) -> bool:
    """Tell whether two names differ only by case, abbreviation, letter order or one letter."""
    short, long = sorted([rare.casefold(), common.casefold()], key=len)
    if short == long:
        return True
    if len(short) < 2 or short[0] != long[0] or not (short + long).isalpha():
        return False
    if len(short) == len(long):
        return sorted(short) == sorted(long) or sum(map(str.__ne__, short, long)) == 1
    letters = iter(long)
    return len(long) <= 4 * len(short) and all(letter in letters for letter in short)


def _is_on_both_sides(uses: list[Use]) -> bool:
    """Tell whether one rule has the use on its left and another on its right, as if by design."""
    return len({use.is_left for use in uses}) == len({id(use.rule) for use in uses}) == 2


def feature_typos(grammar: CFG) -> Iterator[Note]:
    """Yield the rare features that look like a commoner feature, and never occur beside it."""
    by_name: dict[str, list[Use]] = {}
    for use in _uses(grammar):
        by_name.setdefault(use.name, []).append(use)
    noted = set()
    for rare, common in _rare_and_common(by_name):
        uses = by_name[rare]
        is_deliberate = _is_on_both_sides(uses) and rare.casefold() != common.casefold()
        is_deliberate |= any(common in use.structure for use in uses)
        if rare not in noted and _looks_like(rare, common) and not is_deliberate:
            noted.add(rare)
            message = f"The feature {rare} is used {_times(uses)}. Did you mean {common}?"
            yield Note(rare, message, uses[0].rule)


def value_typos(grammar: CFG) -> Iterator[Note]:
    """Yield the rare values that look like a commoner value, or like a variable without its ?."""
    values: dict[str, dict[tuple[type, Any], list[Use]]] = {}
    variables = set()
    words = {each for rule in grammar.productions() for each in rule.rhs() if isinstance(each, str)}
    for use in _uses(grammar):
        if isinstance(use.value, Variable):
            variables.add((use.name, use.value.name))
        elif isinstance(use.value, str | int):
            values.setdefault(use.name, {}).setdefault((type(use.value), use.value), []).append(use)
    for name, groups in values.items():
        meant = {}  # the likely correction of each suspect value
        for key, uses in groups.items():
            is_suspect = len(uses) <= _MAX_RARE_USES and not _is_on_both_sides(uses)
            if is_suspect and (name, f"?{key[1]}") in variables:
                meant[key] = f"?{key[1]}"
        for rare, common in _rare_and_common(groups) if len(groups) <= _MAX_RIVALS else ():
            text, common_text = str(rare[1]), str(common[1])
            is_alike = _looks_like(text, common_text) and not _is_on_both_sides(groups[rare])
            if (is_alike and rare[1] not in words) or text == common_text:
                meant.setdefault(rare, _value_text(common[1]))
        for key, likely in meant.items():
            written, times = f"{name}={_value_text(key[1])}", _times(groups[key])
            message = f"{written} is used {times}. Did you mean {name}={likely}?"
            yield Note(written, message, groups[key][0].rule)


def _times(uses: list[Use]) -> str:
    return "only once" if len(uses) == 1 else "only twice"  # see `_MAX_RARE_USES`


def _value_text(value: Any) -> str:
    is_bare = isinstance(value, str) and value.isidentifier() and value not in ("True", "False")
    return clipped(value if is_bare else repr(value))


def lone_variables(grammar: CFG) -> Iterator[Note]:
    """Yield the variables that occur once in a phrasal rule, unless many rules are written so."""
    notes: list[Note] = []
    with_variables = with_lone = 0
    for rule in grammar.productions():
        symbols = [each for each in (rule.lhs(), *rule.rhs()) if isinstance(each, FeatStruct)]
        if len(symbols) < 2:
            continue
        uses = Counter(variable.name for symbol in symbols for variable in variables_in(symbol))
        lone = [name for name, count in uses.items() if count == 1 and name[:1] == "?" != name]
        lone = sorted(name for name in lone if not name.startswith("?_"))
        with_variables += bool(uses)
        with_lone += bool(lone)
        if lone:
            shown = f"{' and '.join(lone[:3])} in {clipped(str(rule), 80)}"
            verb = "is used once, so it ties" if len(lone) == 1 else "are used once, so they tie"
            notes.append(Note(rule, f"{shown} {verb} nothing together.", rule))
    return iter(() if with_lone > max(5, with_variables // 3) else notes)


def features_never_given(grammar: CFG) -> Iterator[Note]:
    """Yield the features in which a type must agree, though no rule for the type sets them."""
    given: dict[Any, set[Any]] = {}
    for rule in grammar.productions():
        given.setdefault(type_of(rule.lhs()), set()).update(rule.lhs())
    known, noted = set().union(*given.values()), set()  # a feature outside `known` may be a typo
    for rule in grammar.productions():
        symbols = [each for each in rule.rhs() if isinstance(each, FeatStruct)]
        uses = Counter(variable for symbol in symbols for variable in variables_in(symbol))
        for symbol in symbols:
            kind = type_of(symbol)
            for name, value in symbol.items():
                is_test = isinstance(name, str) and isinstance(value, Variable) and uses[value] > 1
                if is_test and name in known - given.get(kind, known) and (kind, name) not in noted:
                    noted.add((kind, name))
                    message = f"No rule for {kind} gives it {name}, so any {kind} agrees in {name}."
                    yield Note(f"{kind}[{name}]", message, rule)


def stray_bars(grammar: CFG) -> Iterator[Note]:
    """Yield the empty rules after a final ``|``. Alternatives share one left side object."""
    rules = list(grammar.productions())
    for before, rule, after in zip(rules, rules[1:], [*rules[2:], None], strict=False):
        is_last = after is None or after.lhs() is not rule.lhs()
        if not rule.rhs() and before.lhs() is rule.lhs() and is_last:
            name = clipped(repr(rule.lhs()))
            advice = "If that is meant, give it a line of its own."
            yield Note(name, f"The last | lets {name} be empty. {advice}", rule)
