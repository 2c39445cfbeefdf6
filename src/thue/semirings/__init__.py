"""Rewriting in monoid semirings: Otto and Sokratova, "Reduction relations for monoid semirings"."""
