"""Prints the number of rules that libsemigroups' Knuth-Bendix finds for a JSON presentation."""

import json
import sys
from pathlib import Path

from libsemigroups_pybind11 import (
    KnuthBendix,
    Presentation,
    ReportGuard,
    congruence_kind,
    presentation,
)

silence = ReportGuard(False)
system = json.loads(Path(sys.argv[1]).read_text())
number = {letter: i for i, letter in enumerate(system["letters"])}
relations = Presentation(list(number.values()))
relations.contains_empty_word(True)
for rule in system["rules"]:
    presentation.add_rule(relations, *([number[letter] for letter in side] for side in rule))
completion = KnuthBendix(congruence_kind.twosided, relations)
completion.run()
print(completion.number_of_active_rules())
