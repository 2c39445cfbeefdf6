"""Prints whether the target of a membership problem is found by FroidurePin."""

import json
import sys

from libsemigroups_pybind11 import FroidurePin, ReportGuard, Transf

with open(sys.argv[1]) as file:
    problem = json.load(file)
maps = [[int(point) for point in name] for name in problem["names"]]


def transformation(values):
    """Each coordinate acts on points of its own."""
    return Transf([i * len(maps[a]) + point for i, a in enumerate(values) for point in maps[a]])


quiet = ReportGuard(False)
closure = FroidurePin([transformation(generator) for generator in problem["generators"]])
print(json.dumps(closure.contains(transformation(problem["target"]))))
