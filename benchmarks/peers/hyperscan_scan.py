"""Prints where each regular expression of one file first ends in another, by Hyperscan."""

import json
import sys
from pathlib import Path

import hyperscan

expressions = Path(sys.argv[1]).read_bytes().splitlines()
database = hyperscan.Database()
database.compile(
    expressions=expressions,
    ids=list(range(len(expressions))),
    flags=[hyperscan.HS_FLAG_DOTALL | hyperscan.HS_FLAG_SINGLEMATCH] * len(expressions),
)
ends = {}


def record(rule, start, end, flags, context):
    ends.setdefault(rule, end)


database.scan(Path(sys.argv[2]).read_bytes(), match_event_handler=record)
print(json.dumps([{"rule": rule, "end": end} for rule, end in sorted(ends.items())]))
