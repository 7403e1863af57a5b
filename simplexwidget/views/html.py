"""Small pieces of HTML. Whatever came from a user goes through `escape`, `name` or `prose`."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from functools import lru_cache
from hashlib import sha256
from html import escape
from unicodedata import east_asian_width

from sympy import Rational

from ..model.big_m import WithM
from ..model.effort import ALLOWANCE, LONG, Overrun, allowance, spend
from ..model.limits import MAX_DIGITS
from ..model.numbers import decimal, digits, pretty
from .assets import rules_for

ROOT = "sw tex2jax_ignore mathjax_ignore"
"""The classes of every outermost element. MathJax must not typeset a $ in a user's name."""

MOST_DIGITS = 16
"""Longer numerators and denominators are shown as ≈ a decimal, with the exact value on hover."""

MOST_HOVERED = MAX_DIGITS
"""Numbers longer than any that can be typed are rounded on hover too."""

_TOO_LONG = 10**MOST_HOVERED
_SYMBOL = re.compile(r"([A-Za-zξζ])([0-9]*|_(?!bar$)[A-Za-z0-9_]{1,12}?)('*)([+-]?)(_bar)?")


def static(html: str) -> str:
    """Markup for a notebook output: with the CSS that it needs, scoped to it alone."""
    body = f'<div class="{ROOT}">{html}</div>'
    css = rules_for(body)
    scope = f"sw-{sha256(css.encode()).hexdigest()[:6]}"
    return f'<div class="{scope}"><style>.{scope}{{{css}}}</style>{body}</div>'


def attributes(**values: object) -> str:
    """Escaped attributes: data_key="a" gives data-key="a". None and False leave one out."""
    return "".join(
        f' {key.rstrip("_").replace("_", "-")}="{escape("" if value is True else str(value))}"'
        for key, value in values.items()
        if value is not None and value is not False
    )


def tag(element: str, content: str = "", /, **values: object) -> str:
    """An element around content that is HTML already. Write class_ for class."""
    closing = "" if element in ("input", "img") else f"{content}</{element}>"
    return f"<{element}{attributes(**values)}>{closing}"


def approximate(value: Rational, figures: int = 6) -> str:
    """A rounded decimal for display, of any size: '1.23457', '1.2e+400'."""
    context = Context(prec=figures, Emax=MAX_EMAX, Emin=MIN_EMIN)
    p, q, shift = abs(value.p), value.q, 0
    if max(p, q).bit_length() > LONG:  # only the first digits count, and whether any follow
        shift = (p.bit_length() - q.bit_length()) * 30103 // 100000 - figures - 5
        spend(0.1, max(p, q).bit_length())
        p, rest = divmod(p * 10 ** max(0, -shift), q * 10 ** max(0, shift))
        p, q = 10 * p + bool(rest), 10
    rounded = context.divide(Decimal(-p if value.p < 0 else p), Decimal(q))
    rounded = rounded.scaleb(shift, context).normalize(context)
    return format(rounded, "f" if -5 < rounded.adjusted() < figures else "e").replace("-", "−")


def short(value: Rational, most: int = MOST_DIGITS) -> str:
    """The exact number as plain text if it is short, else ≈ a decimal."""
    return pretty(value) if max(abs(value.p), value.q) < 10**most else f"≈{approximate(value)}"


def _in_full(value: Rational) -> str:
    """What to show on hover."""
    if max(abs(value.p), value.q) < _TOO_LONG:
        return pretty(value)
    return f"{approximate(value, 40)}, rounded: the exact number has over {MOST_HOVERED:,} digits"


def number(value: Rational, most: int = MOST_DIGITS) -> str:
    """A number with a stacked fraction. Without CSS, and when copied, it reads 3/4."""
    if max(abs(value.p), value.q) >= 10**most:
        return tag("abbr", short(value, most), title=_in_full(value))
    if value.q == 1:
        return pretty(value)
    stack = f"<span>{digits(abs(value.p))}</span><small>/</small><span>{digits(value.q)}</span>"
    return f'{"−" if value.p < 0 else ""}<span class="sw-frac">{stack}</span>'


def glossed(value: Rational, most: int = MOST_DIGITS) -> str:
    """A number, with a decimal beside it if it is a fraction too long to take in at a glance."""
    exact = number(value, most)
    if value.q == 1 or abs(value.p) * value.q < 1000 or "≈" in exact:
        return exact
    return f'{exact} <span class="sw-decimal">(≈{approximate(value, 5)})</span>'


def styled(value: Rational, decimals: bool, gloss: bool = False) -> str:
    """A number as a style has it: a fraction or a decimal, perhaps with M in it."""
    if isinstance(value, WithM):

        def size(a: Rational, power: str) -> str:
            return styled(a, decimals) * (a != 1 or not power) + (power and name(power))

        return tag("span", value.written(size), class_="sw-with-m")
    if decimals and value.q > 1 and len(shown := decimal(value)) <= MOST_DIGITS:
        return tag("span", shown, title=_in_full(value)) if shown.endswith("…") else shown
    return glossed(value) if gloss else number(value)


def formula(text: str) -> str:
    """One of our own small formulas, written as in 'c_B B^{-1}'."""
    parts = re.sub(r"[A-Za-z]", r"<i>\g<0></i>", text).replace("-", "−")
    parts = re.sub(r"_(<i>.</i>|\{.*?\})", r"<sub>\1</sub>", parts)
    return re.sub(r"[{}]", "", re.sub(r"\^\{(.*?)\}", r"<sup>\1</sup>", parts))


def length(text: str) -> int:
    """How many Latin letters the text is as wide as. A Japanese character counts as two."""
    return len(text) + sum(east_asian_width(character) in "WF" for character in text)


def is_symbol(text: str) -> bool:
    """Whether a name is a letter with an index or marks, and not a word."""
    return _SYMBOL.fullmatch(text) is not None


@lru_cache(maxsize=1024)
def name(text: str) -> str:
    """A variable's name: x1 with a subscript, x1+ and x1_bar with their marks, words upright."""
    if not (match := _SYMBOL.fullmatch(text)):
        return f'<span class="sw-word">{escape(text)}</span>'
    letter, index, primes, sign, bar = match.groups("")
    index = index.removeprefix("_").replace("_", ",")
    marks = "′" * len(primes) + (f"<sup>{sign.replace('-', '−')}</sup>" if sign else "")
    symbol = f"<i>{letter}{'&#x304;' if bar else ''}</i>"
    if bar and primes and not index:  # or the prime hides in the bar
        symbol += "\N{NARROW NO-BREAK SPACE}"
    return symbol + (f"<sub>{index}</sub>" if index else "") + marks


def prose(text: str, names: Iterable[str] = ()) -> str:
    """A sentence, escaped, with indexed variables set as in formulas and huge numbers cut."""
    known = set(names)

    def typeset(match: re.Match[str]) -> str:
        word = match[0]
        if word in known and is_symbol(word) and word not in ("a", "A", "I"):
            return name(word)
        if word.isdigit() and len(word) > 3 * MOST_DIGITS:
            return tag(
                "abbr",
                f"{word[:8]}…({len(word):,} digits)",
                title=word[:MOST_HOVERED] + "…" * (len(word) > MOST_HOVERED),
            )
        return escape(word)

    return re.sub(r"\w+'*[+-]?(?:_bar)?|\W", typeset, text)


def term(coefficient: Rational, variable: str, first: bool = False) -> str:
    """One signed term of a sum, given the variable as HTML. A zero gives nothing."""
    if not coefficient:
        return ""
    sign = ("−" if first else "− ") if coefficient < 0 else "" if first else "+ "
    size = "" if abs(coefficient) == 1 else number(abs(coefficient)) + "&thinsp;"
    return f"{sign}{size}{variable}"


def linear(terms: Iterable[tuple[Rational, str]], constant: Rational = 0) -> str:
    """A sum of coefficient · name, then the constant."""
    parts = [term(a, name(x), first=not k) for k, (a, x) in enumerate(t for t in terms if t[0])]
    if not parts:
        return number(Rational(constant))
    if constant:
        parts.append(f"{'−' if constant < 0 else '+'} {number(abs(constant))}")
    return " ".join(f'<span class="sw-term">{part}</span>' for part in parts)


def note(content: str, kind: str = "info") -> str:
    """A boxed remark around HTML. The kinds info, good, warn and bad each have a symbol."""
    return tag("div", f"<div>{content}</div>", class_=f"sw-note sw-{kind}")


def too_much(what: str) -> str:
    """Plain text on work that was given up."""
    return f"{what} would keep the page waiting: the problem is too large, or its numbers too long."


def bounded(what: str, render: Callable[[], str], units: float = ALLOWANCE) -> str:
    """Some HTML or, if it takes more than the allowance, a note that says so."""
    try:
        with allowance(units):
            return render()
    except Overrun:
        return note(too_much(what))


def table(head: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    """A plain table of HTML cells."""
    header = "".join(f'<th scope="col">{cell}</th>' for cell in head)
    body = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows)
    grid = f'<table class="sw-table"><thead><tr>{header}</tr></thead><tbody>{body}</tbody></table>'
    return f'<div class="sw-scroll">{grid}</div>'


def button(label: str, action: str, *, kind: str = "", off: bool = False, **more: object) -> str:
    """A button that sends `action`, and its data_… attributes, to the widget. The label is HTML.

    A button that is off keeps the keyboard focus, which a disabled one would drop. A double
    click counts once, unless the kind has the word "again".
    """
    classes = " ".join(["sw-button", *(f"sw-{word}" for word in kind.split())])
    off_now = "true" if off else None
    return tag(
        "button",
        label,
        type="button",
        class_=classes,
        data_action=action,
        aria_disabled=off_now,
        **more,
    )


def icon(path: str) -> str:
    """A picture for a button, from an SVG path in a box of 12 × 12."""
    return f'<svg viewBox="0 0 12 12" aria-hidden="true"><path d="{path}"/></svg>'


@lru_cache(maxsize=64)
def _options(pairs: tuple[tuple[str, str], ...], chosen: str) -> str:
    return "".join(tag("option", escape(text), value=v, selected=v == chosen) for v, text in pairs)


def select(action: str, options: Mapping[str, str], chosen: str, **more: object) -> str:
    """A menu that sends `action` and `value`. Options map values to plain text."""
    items = _options(tuple(options.items()), chosen)
    return tag("select", items, class_="sw-input", data_action=action, **more)


def entry(action: str, value: object, **more: object) -> str:
    """A text box that sends `action` and `value` when it is left or Enter is pressed."""
    usual = {"type": "text", "class_": "sw-input", "spellcheck": "false", "autocomplete": "off"}
    return tag("input", data_action=action, value=str(value), **usual | more)


def slider(value: int, last: int, label: str, **more: object) -> str:
    """A slider over the positions 0 to `last`."""
    limits = {"min": 0, "max": last, "value": value, "disabled": not last}
    return tag("input", type="range", class_="sw-slider", aria_label=label, **limits | more)


def field(label: str, control: str) -> str:
    """A control under its plain-text label."""
    return f'<label class="sw-field"><span>{escape(label)}</span>{control}</label>'


def choice(action: str, options: Mapping[str, str], chosen: str, label: str) -> str:
    """A row of buttons of which one is pressed."""
    buttons = (
        button(escape(text), action, data_value=value, aria_pressed=str(value == chosen).lower())
        for value, text in options.items()
    )
    return tag("div", "".join(buttons), class_="sw-choice", role="group", aria_label=label)


def tabs(action: str, titles: Iterable[str], chosen: str) -> str:
    """A row of tabs, of which only the chosen one takes the focus."""
    buttons = (
        button(
            escape(title),
            action,
            kind="again",
            role="tab",
            data_value=title,
            aria_selected=str(title == chosen).lower(),
            tabindex=0 if title == chosen else -1,
        )
        for title in titles
    )
    return tag("div", "".join(buttons), class_="sw-tabs", role="tablist")


def bar(*parts: str) -> str:
    """Things side by side that wrap when the page is narrow."""
    return f'<div class="sw-bar">{"".join(parts)}</div>'


def heading(text: str, *tools: str) -> str:
    """A panel's plain-text title, with its tools on the right."""
    return bar(f'<span class="sw-title">{escape(text)}</span>', *tools)


def muted(content: str) -> str:
    """A quiet paragraph around HTML."""
    return f'<div class="sw-muted">{content}</div>'
