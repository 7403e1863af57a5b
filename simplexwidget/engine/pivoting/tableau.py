"""The fraction-free tableau: integers only, pivoted by exact division (Edmonds, Bareiss)."""

from __future__ import annotations

from dataclasses import dataclass
from math import sqrt

from sympy import ZZ

from ...model.effort import LONG, is_bounded, spend


@dataclass(slots=True)
class Tableau:
    """Row i says  d·x = rhs − Σ row[s]·x_s  with d = denominators[i] > 0.

    Here x is basis[i] and x_s is nonbasis[s]. Objective rows follow the constraint rows, and
    right-hand sides follow the nonbasic columns. The last row and the last column are the ones
    in force, so an auxiliary objective or right-hand side is pushed on and later popped off.

    A row that a pivot does not change keeps its old denominator. Scaled to `determinant`, which
    is |det B|, its entries are subdeterminants of the data: that is why every division is exact.
    Rows are replaced and never edited, so copies share them.

    The data are cleared of fractions row by row, so every row's factor is in `determinant`. With
    many such rows that alone makes the numbers long. Given `scales`, it holds the factor of a row
    only while that row's slack is nonbasic, and one common multiple for all the others.
    """

    rows: list[list[int]]
    denominators: list[int]
    determinant: int
    basis: list[int]
    nonbasis: list[int]
    scales: dict[int, int] | None = None
    """For each slack, or other variable that belongs to one row, the factor of that row."""

    def copy(self) -> Tableau:
        rows, denominators = self.rows[:], self.denominators[:]
        return Tableau(
            rows, denominators, self.determinant, self.basis[:], self.nonbasis[:], self.scales
        )

    def scaled(self, i: int) -> list[int]:
        """Row i over the common denominator `determinant`."""
        d, determinant = self.denominators[i], self.determinant
        if d == determinant:
            return self.rows[i]
        if determinant.bit_length() <= LONG:
            return [a * determinant // d for a in self.rows[i]]
        row, factor = self.rows[i], ZZ(determinant)
        spend(len(row) - row.count(0), sqrt(determinant.bit_length() * d.bit_length()))
        return [a and int(a * factor // d) for a in row]

    def pivot(self, r: int, s: int) -> None:
        """Exchange basis[r] and nonbasis[s]. The entry at (r, s) must not be zero."""
        rows, denominators = self.rows, self.denominators
        source, old = self.scaled(r), self.determinant
        if is_bounded():
            self._pay(source, s)
        joins, quits = 1 if source[s] > 0 else -1, 1
        if self.scales:
            joins *= self.scales.get(self.basis[r], 1)
            quits = self.scales.get(self.nonbasis[s], 1)
        if joins != 1:
            source, old = [joins * a for a in source], joins * old
        determinant = source[s] // quits
        if long := determinant.bit_length() > LONG:
            source, old = [a and ZZ(a) for a in source], ZZ(old)
        p, nonzero = source[s], None
        for i, row in enumerate(rows):
            f = row[s]
            if not f or i == r:
                continue
            d = denominators[i] * quits
            if d == p:
                if nonzero is None:
                    nonzero = [(j, a) for j, a in enumerate(source) if a]
                row = row[:]
                for j, a in nonzero:
                    row[j] -= int(f * a // d)
            elif long:
                pairs = zip(row, source, strict=True)
                row = [int((x * p - f * a) // d) if x or a else 0 for x, a in pairs]
            else:
                row = [(x * p - f * a) // d for x, a in zip(row, source, strict=True)]
            row[s] = int(-f * old // d)
            rows[i], denominators[i] = row, determinant
        row = source[:]
        row[s] = old
        rows[r] = [int(a // quits) for a in row] if long or quits != 1 else row
        self.determinant = denominators[r] = determinant
        self.basis[r], self.nonbasis[s] = self.nonbasis[s], self.basis[r]

    def _pay(self, source: list[int], s: int) -> None:
        """For a pivot on this row. A row that keeps its denominator is changed only in part."""
        lengths = [a.bit_length() for a in source if a]
        changed = [(row, d) for row, d in zip(self.rows, self.denominators, strict=True) if row[s]]
        whole = [row for row, d in changed if d != abs(source[s])]
        entries = sum(max(len(lengths), len(row) - row.count(0)) for row in whole)
        bits = sqrt(sum(lengths) / len(lengths) * max(d for _, d in changed).bit_length())
        spend(entries + (len(changed) - len(whole)) * len(lengths), bits)
        spend(len(self.rows) + len(whole) * len(source) / 4)

    def complement_column(self, s: int, bound: int, complement: int) -> None:
        """Write the nonbasic variable of column s as bound − complement."""
        for i, row in enumerate(self.rows):
            if a := row[s]:
                self.rows[i] = row = row[:]
                row[s] = -a
                row[-1] -= a * bound
        self.nonbasis[s] = complement

    def complement_row(self, r: int, bound: int, complement: int) -> None:
        """Write the basic variable of row r as bound − complement."""
        self.rows[r] = row = [-a for a in self.rows[r]]
        row[-1] += bound * self.denominators[r]
        self.basis[r] = complement

    def push_row(self, row: list[int]) -> None:
        """Put an auxiliary objective, given over `determinant`, in force."""
        self.rows.append(row)
        self.denominators.append(self.determinant)

    def pop_row(self) -> None:
        del self.rows[-1], self.denominators[-1]

    def push_column(self, value: int) -> None:
        """Put in force an auxiliary right-hand side at which every basic variable has the value."""
        m = len(self.basis)
        self.rows = [
            [*row, value * d if i < m else 0]
            for i, (row, d) in enumerate(zip(self.rows, self.denominators, strict=True))
        ]

    def add_nonbasic(self, variable: int, entries: dict[int, int]) -> None:
        """Add a last nonbasic column. Its entries, by row, are not yet over the denominators."""
        self.rows = [
            [*row[:-1], entries.get(i, 0) * d, row[-1]]
            for i, (row, d) in enumerate(zip(self.rows, self.denominators, strict=True))
        ]
        self.nonbasis.append(variable)

    def pop_column(self) -> None:
        self.rows = [row[:-1] for row in self.rows]

    def arrange(self, basis: list[int]) -> None:
        """Put the rows in the order of `basis` and the columns in the order of their variables."""
        place = {v: i for i, v in enumerate(self.basis)}
        rows = [*(place[v] for v in basis), *range(len(basis), len(self.rows))]
        columns = [*sorted(range(len(self.nonbasis)), key=self.nonbasis.__getitem__), -1]
        self.rows = [[self.rows[i][s] for s in columns] for i in rows]
        self.denominators = [self.denominators[i] for i in rows]
        self.basis, self.nonbasis = basis, sorted(self.nonbasis)
