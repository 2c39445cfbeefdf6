"""Files that earlier releases saved. They never change, and every later release must open them."""

import json
import shutil
from pathlib import Path

import pytest

import thue

every_format = pytest.mark.parametrize(
    "folder", sorted(Path(__file__).parent.glob("format-*")), ids=lambda folder: folder.name
)


def lines(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


@every_format
def test_answers_are_still_established(folder):
    for answer in lines(folder / "answers.jsonl"):
        assert thue.verify(answer), answer["problem"]


@every_format
def test_systems_still_read_as_they_did(folder):
    for record in lines(folder / "results.jsonl"):
        shown = record.keys() - {"file", "run", "status", "seconds", "format", "stopped"}
        now = thue.load(folder / record["file"]).to_json()
        assert {key: now[key] for key in shown} == {key: record[key] for key in shown}


@every_format
def test_a_batch_still_goes_on_from_its_results(run, tmp_path, monkeypatch, folder):
    monkeypatch.chdir(shutil.copytree(folder, tmp_path / "copy"))
    assert run("batch", "show", "systems", "-o", "results.jsonl").status == 0
    assert Path("results.jsonl").read_bytes() == (folder / "results.jsonl").read_bytes()
