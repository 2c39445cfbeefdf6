"""Linear jobs at one size, and at ten times that: python -m benchmarks.scaling"""

import json
import tempfile
from pathlib import Path

from benchmarks.harness import header, row, thue
from thue import CommutativeSystem, StringSystem, dumps

SIZE = 5000


def chain(n):
    return [((f"x{i + 1}", f"x{i + 1}"), (f"x{i}",)) for i in range(n)]


def strings(format):
    return lambda n: dumps(StringSystem(chain(n)), format)


def net(format):
    return lambda n: dumps(
        CommutativeSystem(chain(n), letters=[f"x{i}" for i in range(n + 1)]), format
    )


def polynomial(n):
    terms = " + ".join(f"{i} " + f"{i:b}".translate({48: "x", 49: "y"}) for i in range(1, n))
    return f"letters: x y z\nover: Q\nz^30 -> {terms}"


def membership(n):
    return json.dumps(
        {"table": [[0, 0], [0, 1]], "generators": [[1] * 10 * n], "target": [1] * 10 * n}
    )


def saved_derivation(n):
    return dumps(StringSystem(["a a -> 1"]).reduce(f"a^{2 * n}", derivation=True))


JOBS = {
    **{
        f"Read rules, {name}": (strings(name), "show")
        for name in ("thue", "kbmag", "ari", "trs", "srs")
    },
    **{f"Read a net, {name}": (net(name), "show") for name in ("thue", "pnml")},
    "Read commutative equations": (lambda n: net("thue")(n).replace("->", "="), "show"),
    "Read a polynomial": (polynomial, "show"),
    "`terminating`, by an order": (strings("thue"), "terminating"),
    "`confluent`, no overlaps": (
        lambda n: "\n".join(f"a{i} b{i} -> c" for i in range(n)),
        "confluent",
    ),
    "`complete`, already complete": (
        lambda n: "\n".join(f"a{i} b{i} -> c" for i in range(n // 10)),
        "complete",
    ),
    "`reduce`, a long word": (lambda n: f"letters: a b\nb -> a^{100 * n}\na a -> 1", "reduce", "b"),
    "`member`, long tuples": (membership, "member"),
    "`verify`, a long derivation": (saved_derivation, "verify"),
}

if __name__ == "__main__":
    header("Job", "Usual size", "Ten times", "Time grows by", "Memory at ten times")
    with tempfile.TemporaryDirectory() as folder:
        for name, (text, command, *arguments) in JOBS.items():
            runs = []
            for n in SIZE, 10 * SIZE:
                (path := Path(folder) / "in").write_text(text(n))
                runs.append(thue(command, path, *arguments, limit=60))
            row(
                name,
                *runs,
                f"{runs[1].seconds / runs[0].seconds:.1f}",
                f"{runs[1].megabytes:,.0f} MB",
            )
