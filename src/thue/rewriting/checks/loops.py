"""A word that rewrites to a word that contains it.

If there is one, there is one among the forward closures: Geser and Zantema, "Non-looping string
rewriting".
"""

from __future__ import annotations

from thue import _native
from thue.core.answers import Verdict
from thue.rewriting.checks.problems import Finding, Termination, codes, spelled


def by_loop(mirrored: bool, problem: Termination) -> Finding | None:
    searched = problem.mirrored() if mirrored else problem
    found = _native.find_loop(
        len(problem.letters), [(codes(u), codes(v)) for u, v in searched.rules]
    )
    if found is None:
        return None
    start, steps = spelled(found[0]), found[1]
    if mirrored:
        start, length = start[::-1], len(start)
        for i, (rule, at) in enumerate(steps):
            left, right = problem.rules[rule]
            steps[i] = rule, length - at - len(left)
            length += len(right) - len(left)
    word = start
    for rule, at in steps:
        left, right = problem.rules[rule]
        if not word.startswith(left, at):
            raise AssertionError("a step of the loop does not apply")
        word = word[:at] + right + word[at + len(left) :]
    loop = problem.derivation(start, steps)
    data = {"loop": loop, "at": word.index(start), "derivations": (loop,)}
    reason = f"the word {problem.text(start)} rewrites to one that contains it"
    return Finding("loop", reason, data=data, verdict=Verdict.NO)
