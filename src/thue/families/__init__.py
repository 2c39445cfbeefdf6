"""Families of problems from the papers, for experiments, tests and benchmarks."""

from thue.families.patterns import blocks, one_in_three_finiteness, one_in_three_ground

__all__ = ["blocks", "one_in_three_finiteness", "one_in_three_ground"]
