import thue
from tests.viz.pictures import texts

NET = thue.parse("letters: '<p>' q\ncommutative: yes\ninitial: q^2\nq = '<p>'^3")


def test_a_reduction_graph_shows_every_descendant():
    system = thue.parse("letters: y x\nover: N\nreduction: weak\n2 x -> y")
    assert {"2 x x", "x y", "y x"} <= set(texts(system.reduction_graph("2 x x")))


def test_an_analysis_shows_its_peak_or_its_loop():
    assert {"a", "b", "c"} <= set(texts(thue.parse("a -> b\na -> c").confluent()))
    assert "b a" in texts(thue.parse("a -> b a").terminating())


def test_a_net_shows_its_marking_and_weights():
    assert {"<p>", "q", "••", "3"} <= set(texts(NET))


def test_a_class_shows_its_words():
    assert {"q^2", "<p>^3 q", "<p>^6"} <= set(texts(NET.class_of()))
    assert any(line.startswith("Cut to 40 of 101") for line in texts(NET.class_of("q^100")))


def test_semigroups_show_their_elements_names_as_text():
    names = ["<b>&amp;", "\\N"]
    semigroup = thue.FiniteSemigroup([[0, 0], [0, 1]], names=names)
    for picture in semigroup, semigroup.cayley_graph(), semigroup.semilattice():
        assert set(names) <= set(texts(picture))
