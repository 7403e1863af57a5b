"""A sum of many fractions is taken by halves, so few of its additions are long."""

from fractions import Fraction

import pytest

import simplexwidget as sw
from simplexwidget.formats import draft

TERMS = range(1, 2001)
TEXTS = {
    "constants": "max x; x <= " + " + ".join(f"1/{k}" for k in TERMS),
    "coefficients": "max " + " + ".join(f"x/{k}" for k in TERMS) + "; x <= 1",
}


@pytest.mark.parametrize("kind", TEXTS)
def test_the_work_of_a_sum_is_near_linear(kind, monkeypatch):
    lengths, plus = [], draft._plus
    monkeypatch.setattr(
        draft, "_plus", lambda a, b: lengths.append((a.q * b.q).bit_length()) or plus(a, b)
    )
    assert sw.solve(sw.parse(TEXTS[kind])).objective == sum(Fraction(1, k) for k in TERMS)
    assert len(TERMS) < sum(lengths) < len(TERMS) * 11 * 11  # terms × their bits × halvings
