import pytest

import thue
from tests.oracles.patterns import system_of
from tests.viz.pictures import texts

SYSTEM = system_of(["axa -> a", "bb -> b"])


@pytest.mark.parametrize(
    ("suffix", "beginning"),
    [("dot", b"digraph"), ("svg", b"<?xml"), ("PNG", b"\x89PNG"), ("pdf", b"%PDF")],
)
def test_each_format_is_drawn_with_no_system_graphviz(tmp_path, monkeypatch, suffix, beginning):
    monkeypatch.setenv("PATH", "")
    thue.draw(SYSTEM.automaton(), path := tmp_path / f"picture.{suffix}")
    assert path.read_bytes().startswith(beginning)


@pytest.mark.parametrize("name", ["<b>", '"', "\\N", "\\", "&amp;", "{a|b}", "->", "α", "]"])
def test_names_are_shown_literally(name):
    system = thue.PatternSystem([((name, "x", "a"), ("a",))], letters=[name, "a"], variables="x")
    assert name in texts(system.automaton(minimal=True))
    assert f"{name} x a" in texts(system)
    assert f"{name} a a" in texts(system.reduce([name, "a", "a"], derivation=True))


def test_parallel_edges_are_merged():
    assert "a, b" in texts(SYSTEM.automaton(minimal=True))


def test_global_transitions_are_dashed_and_the_path_is_marked(tmp_path):
    thue.draw(system_of(["ab"]).automaton(), path := tmp_path / "a.dot", highlight="a b")
    arrows = [line for line in path.read_text().splitlines() if "->" in line]
    assert ['label="b"' in line for line in arrows if "dashed" in line] == [True]
    assert sum("penwidth" in line for line in arrows) == 2


def test_a_large_picture_is_cut_and_says_so():
    lines = texts(thue.families.blocks(8).automaton(minimal=True))
    assert any(line.startswith("Cut to 40 of 8,961 states") for line in lines)


@pytest.mark.parametrize(
    ("patterns", "subject", "verdict"),
    [
        (["axa"], "axb", "NO"),
        (["axa"], "axya", "YES"),
        (["xx"], "xy", "NO"),
        (["xx"], "xyzu", "YES"),
    ],
)
def test_the_picture_of_an_answer_states_it(patterns, subject, verdict):
    lines = texts(system_of(patterns).ground_reducible(subject))
    assert any(line.startswith(f"{verdict} for {' '.join(subject)}.") for line in lines)


@pytest.mark.parametrize(
    ("thing", "name", "cause"),
    [(SYSTEM, "a.jpg", "format"), (SYSTEM, "no/a.svg", "does not exist"), (3, "a.svg", "picture")],
)
def test_what_cannot_be_drawn_leaves_no_file(tmp_path, thing, name, cause):
    with pytest.raises(thue.InputError, match=cause):
        thue.draw(thing, tmp_path / name)
    assert not list(tmp_path.iterdir())
