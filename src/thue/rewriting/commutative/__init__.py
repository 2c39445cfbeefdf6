"""Commutative Thue systems, which are also reversible Petri nets and binomial ideals.

Koppenhagen and Mayr, "An optimal algorithm for constructing the reduced Gröbner basis of binomial
ideals", and "Optimal algorithms for the coverability, the subword, the containment, and the
equivalence problems for commutative semigroups".
"""
