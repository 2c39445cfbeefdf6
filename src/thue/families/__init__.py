"""Families of problems and bounds from the papers, for experiments, tests and benchmarks."""

from thue.families.commutative import mayr_meyer
from thue.families.patterns import blocks, one_in_three_finiteness, one_in_three_ground
from thue.families.semigroups import (
    composition_automata,
    composition_problem,
    exact_cover_problem,
    full_transformations,
)
from thue.rewriting.commutative.papers import dube_bound, hermann_bound

__all__ = [
    "blocks",
    "composition_automata",
    "composition_problem",
    "dube_bound",
    "exact_cover_problem",
    "full_transformations",
    "hermann_bound",
    "mayr_meyer",
    "one_in_three_finiteness",
    "one_in_three_ground",
]
