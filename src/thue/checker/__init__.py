"""Checks saved answers. It is plain Python, and shares no algorithm with the engines.

A check is a generator that names each claim, and then tests it. Where an answer has no evidence for
a claim that a slow and obvious computation can settle, the checker does that computation.
"""
