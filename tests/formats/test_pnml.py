import pytest

import thue
from tests.oracles import commutative as slow

NODES = """
    <place id="p"><name><text>full</text></name>
      <initialMarking><text>3</text></initialMarking></place>
    <place id="q"/>
    <transition id="t"/>
    <arc id="1" source="p" target="t"><inscription><text>2</text></inscription></arc>
    <arc id="2" source="t" target="q"/>"""


def net(nodes=NODES, kind="ptnet", prologue=""):
    return f'{prologue}<pnml><net id="n" type="{kind}"><page id="g">{nodes}</page></net></pnml>'


@pytest.mark.parametrize(
    "text",
    [
        net(),
        net(prologue='\n <?xml version="1.0" encoding="ISO-8859-1"?>\n'),
        net(NODES.replace("<text>3", "<text>Default,3").replace("text>", "value>")),
        net(
            NODES.replace(
                'target="q"/>', 'target="r"/><page><referencePlace id="r" ref="q"/></page>'
            )
        ),
        net(NODES.replace("<text>2</text>", "<text>1</text>") + '<arc source="p" target="t"/>'),
        net().replace("<pnml>", '<x:pnml xmlns:x="urn:x">').replace("</pnml>", "</x:pnml>"),
        net(
            NODES.replace("initialMarking>", "marking>").replace(
                "<text>3</text>", "<token><value>3</value></token>"
            )
        ),
        net(
            NODES.replace("<inscription><text>2</text></inscription>", "").replace(
                'id="1"', 'weight="2"'
            )
        ),
    ],
    ids=[
        "standard",
        "declaration",
        "PIPE",
        "reference",
        "parallel arcs",
        "prefix",
        "token",
        "attribute",
    ],
)
def test_dialects(text):
    system = thue.parse(text, reversible=True)
    assert list(map(str, system.rules)) == ["full^2 -> q", "q -> full^2"]
    assert (system.initial, system.transitions) == ({"full": 3}, ("t", "t_back"))


def test_a_derivation_is_a_firing_sequence():
    answer = thue.parse(net(), reversible=True).equal("q^2", "full^4", derivation=True)
    assert [(step.transition, step.times) for step in answer.derivation.steps] == [("t_back", 2)]


def test_what_is_written_reads_back(rng):
    for _ in range(30):
        system = slow.random_system(rng)
        read = thue.parse(thue.dumps(system, "pnml"))
        assert set(read.rules) == {*system.rules, *(rule[::-1] for rule in system.rules)}
        assert thue.parse(thue.dumps(read, "pnml")) == read == thue.parse(str(read))


def test_names_stay_text():
    system = thue.CommutativeSystem(letters=["<a>&amp;", '"]]>'], initial={"<a>&amp;": 1})
    assert thue.parse(thue.dumps(system, "pnml")) == system


def test_a_transition_without_an_inverse_is_named(run, saved):
    status, _, err = run("class", path := saved(net()))
    assert (status, "the transition t has no inverse" in err) == (2, True)
    assert run("class", path, "--reversible").out.startswith("2\n")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (net(kind="symmetricnet"), "coloured"),
        (net(NODES.replace("<text>3", "<text>Default,3,Red,1")), "coloured"),
        (
            net(NODES.replace('target="q"/>', 'target="q"><type value="inhibitor"/></arc>')),
            "inhibitor",
        ),
        (net(prologue='<!DOCTYPE pnml [<!ENTITY many "aaaa">]>'), "entity"),
        (
            net(NODES.replace('id="q"/>', 'id="q"><capacity><text>1</text></capacity></place>')),
            "capacity",
        ),
        (net(NODES.replace('id="q"', 'id="p"')), "used twice"),
        (net(NODES.replace('target="q"', 'target="nowhere"')), "nowhere"),
        (net(NODES.replace(">3<", ">-1<")), "whole number"),
        (net()[:-3], "well-formed"),
        (net(NODES + '<inhibitorArc source="q" target="t"/>'), "inhibitor"),
    ],
    ids=range(10),
)
def test_refusals(text, cause):
    with pytest.raises(thue.InputError) as error:
        thue.parse(text, reversible=True)
    assert cause in error.value.cause
