"""The options that several commands share."""

from functools import partial

import click

from nltk_cad.notation.decoding import decode_argument


def _known_encoding(_: click.Context, __: click.Parameter, name: str | None) -> str | None:
    try:
        if name is not None:
            b"\0\0\0\0".decode(name, "surrogateescape")
    except (LookupError, ValueError):
        raise click.BadParameter(f"{name!r} is not an encoding.") from None
    return name


def _not_zero(_: click.Context, __: click.Parameter, jobs: int) -> int:
    if jobs == 0:
        raise click.BadParameter("give a number of processes, or -1 for one on each core.")
    return jobs


def _decoded(_: click.Context, __: click.Parameter, values: tuple[str, ...]) -> list[str] | None:
    return list(map(decode_argument, values)) or None


encoding = click.option(
    "--encoding",
    metavar="NAME",
    callback=_known_encoding,
    help="The encoding of all the files.  [default: detected]",
)
jobs = click.option(
    "--jobs",
    "-j",
    default=1,
    metavar="N",
    callback=_not_zero,
    help="Parse in N processes; -1 for one on each core.",
)
max_time = click.option(
    "--max-time",
    type=click.FloatRange(min=0),
    default=5.0,
    show_default=True,
    metavar="SECONDS",
    help="Give up on a sentence after this long; inf for no limit.",
)
_repeatable = partial(click.option, multiple=True)
_symbols = partial(_repeatable, callback=_decoded)
root = _symbols("--root", "roots", metavar="SYMBOL", help="Use this start symbol. May be repeated.")
unknown = _symbols(
    "--unknown", metavar="CATEGORY", help="A category for unknown words. May be repeated."
)
sentences = _repeatable("--sentence", "-s", "given", help="A sentence to parse. May be repeated.")
lower = click.option("--lower", is_flag=True, help="Put the sentences in lower case.")
exact = click.option("--exact", is_flag=True, help="Do not adjust capitals or punctuation.")
