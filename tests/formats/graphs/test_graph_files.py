"""The graph formats."""

import pytest

from ssgviz import InputError
from ssgviz.formats.reading import read_bytes


def read(text, name=""):
    return read_bytes(text.encode(), name).instance


def test_dot_subgraphs_ports_and_scoped_defaults():
    instance = read(
        """/* plan */ strict DiGraph "my plan" {
        node [weight=2]
        a:out:n -> {b "c" + "d"} -> e [weight=99]  // an edge's weight is not a vertex's
        subgraph late { node [weight=5]; e; f }
        g, h -> subgraph late {}
        a [weight="0.5", label=<<b>x</b> &amp; y>]; "say \\"hi\\"" [label="\\N\\nnow"]
        }"""
    )
    assert instance.weights == {"a": 0.5, "b": 2, "cd": 2, "e": 2, "f": 5, "g": 2, "h": 2, 'say "hi"': 2}
    assert {"".join(arc) for arc in instance.arcs} == {"ab", "acd", "be", "cde", "ge", "gf", "he", "hf"}
    assert instance.labels == {"a": "x & y", 'say "hi"': 'say "hi" now'}


def test_graphml_defaults_yed_labels_and_groups():
    instance = read(
        """<graphml xmlns:y="y"><key id="w" for="node" attr.name="Weight"><default>4</default></key>
        <key id="e" for="edge" attr.name="weight"><default>9</default></key><graph>
        <node id="g"><data key="d"><y:NodeLabel>Two
        lines<y:LabelModel/></y:NodeLabel></data>
        <graph><node id="g::n"><data key="w">1</data></node></graph><data key="w">2</data></node>
        <node id="n"/><edge source="n" target="g::n"><data key="e">7</data></edge></graph></graphml>"""
    )
    assert instance.weights == {"g": 2, "g::n": 1, "n": 4}
    assert (instance.labels, instance.arcs) == ({"g": "Two lines"}, (("n", "g::n"),))


def test_gml_without_labels_with_repeats_and_accents():
    instance = read(
        'graph [ directed 1 node [ id 1 label "é &#233;" ] node [ id 2 ] '
        "edge [ source 1 target 2 ] edge [ source 1 target 2 ] edge [ source 2 target 1 ] ]"
    )
    assert (instance.labels, instance.arcs) == ({"1": "é é"}, (("1", "2"), ("2", "1")))


@pytest.mark.parametrize(
    ("text", "arc"),
    [
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}', ("b", "a")),
        ('{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}', ("b", "a")),
        ('{"nodes": [{"id": 1}, {"id": 0}], "edges": [{"source": 1, "target": "0"}]}', ("1", "0")),
        ('{"nodes": [{"id": 1}, {"id": 0}], "edges": [{"source": 1, "target": 0}]}', ("1", "0")),
        ('{"nodes": [3.10, 3.1], "edges": [[3.10, 3.1]]}', ("3.10", "3.1")),
    ],
)
def test_node_link_ends_are_ids_or_places(text, arc):
    assert read(text).arcs == (arc,)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("digraph {\na -> b", 'Line 2: Expected "}"'),
        ("digraph {\na -- b }", 'Line 2: Expected "->"'),
        ("digraph {\nmy-task -> b }", "Line 2: .*quoted name"),
        ("digraph { a } digraph { b }", "second graph"),
        ("digraph {\na [weight=-1] }", 'Line 2: The weight of "a" .*negative'),
        (
            '<graphml><graph>\n<node id="a"/><node id="a"/></graph></graphml>',
            'Line 2: The id "a" is used twice',
        ),
        ('<graphml><graph><node id="a"/><edge source="a" target="z"/></graph></graphml>', 'names "z"'),
        ("<graphml><graph><hyperedge/></graph></graphml>", "Hyperedges"),
        ("<graphml>\n<graph>", "Line 2: Invalid XML"),
        ('<!DOCTYPE graphml [<!ENTITY a "b">]><graphml/>', "entity"),
        ("graph [\nnode [ id 1 ]\nnode [ id 2", r'Line 3: The "\[" .* not closed'),
        ('{"nodes": [{"id": 1}, {"id": "1"}], "edges": []}', 'The id "1" is used twice'),
        ('{"nodes": [{"id": 1}, {"id": 2}], "edges": [{"source": 0, "target": 1}]}', 'Edge 1 names "0"'),
        ('{"nodes": ["a", "b"], "edges": [["a", "b"]], "links": [["b", "a"]]}', "both"),
        ('{"nodes": [],\n}', "Line 2, column 1"),
    ],
)
def test_faults_are_named(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "digraph { a -> b [duration=3, color=red] }",
        "digraph { edge [duration=3]; a -> b }",
        "graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 duration 3 ] ]",
        '<graphml><key id="d0" for="edge" attr.name="duration"/><graph><node id="a"/><node id="b"/>'
        '<edge source="a" target="b"><data key="d0">3</data></edge></graph></graphml>',
        '<gexf><graph><attributes class="edge"><attribute id="0" title="duration"/></attributes>'
        '<nodes><node id="a"/><node id="b"/></nodes><edges><edge source="a" target="b"/></edges>'
        "</graph></gexf>",
    ],
)
def test_weights_on_edges_are_named_as_unused(text):
    assert 'what the edges carry is not used: "duration".' in " ".join(read_bytes(text.encode()).notices)
