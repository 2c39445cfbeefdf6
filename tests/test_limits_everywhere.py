"""Wherever a limit strikes, a question replies, and the system still answers rightly later."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

import thue
from thue.core.limits import Budget

MANY = "".join(f"\nx^{n} y = y x^{n}" for n in range(1, 5))
SYSTEMS = {
    "strings": "x^2 = 1\ny^3 = 1\n(x y)^2 = 1",
    "words over Q": f"letters: x y\nover: Q\nx^2 = 1\ny^2 = 1{MANY}",
    "Q": "letters: x y\nover: Q\nx^2 = -1\ny^2 = -1\n(x y)^2 = -1",
    "commutative": "letters: x y\ncommutative: yes\nx^3 = x y\ny^3 = x\nx^4 = y^2",
}
QUESTIONS = {
    "complete": lambda s: s.complete(derivation=True),
    "equal": lambda s: s.equal("x y x y", "y x y x", derivation=True),
    "size": lambda s: s.size(words=2, derivation=True),
    "reduce": lambda s: s.reduce("y x y", complete=True, derivation=True),
    "pairs": lambda s: s.pairs(),
    "class_of": lambda s: s.class_of("x^3", members=2),
    "cover": lambda s: s.cover("x^3", start="y^5"),
}


@pytest.mark.parametrize(
    ("kind", "question"),
    [(k, q) for k in SYSTEMS for q in QUESTIONS if hasattr(thue.parse(SYSTEMS[k]), q)],
)
def test_a_limit_at_each_checkpoint(monkeypatch, kind, question):
    def check(budget, upcoming_bytes):
        nonlocal left
        if (left := left - 1) < 0:
            raise thue.LimitReached(thue.Limit.TIME)

    for allowed in [*range(12), 20, 35, 60, 100]:
        system, left = thue.parse(SYSTEMS[kind]), allowed
        with monkeypatch.context() as patch:
            patch.setattr(Budget, "check", check)
            stopped = QUESTIONS[question](system)
        assert str(pickle.loads(pickle.dumps(stopped))) == str(stopped)
        assert thue.verify(stopped).verdict != "no"
        if question == "complete":
            assert thue.verify(stopped.resume(derivation=True))
        assert thue.verify(QUESTIONS[question](system))


@pytest.mark.parametrize("kind", [*SYSTEMS, "Mayr-Meyer"])
def test_threads_may_share_a_system(kind):
    system = thue.parse(SYSTEMS[kind]) if kind in SYSTEMS else thue.families.mayr_meyer(2)
    with ThreadPoolExecutor(3) as threads:
        results = set(threads.map(lambda _: system.complete().system, range(3)))
    assert results == {thue.parse(str(system)).complete().system}
