"""The plain Streamlit way to show a step: rerun, a new pyvis iframe, and st.plotly_chart."""

import re

import plotly.graph_objects as go
import streamlit as st
from pyvis.network import Network

from ssgviz.trace.replay import pictures
from tests.benchmarks.stepping import benchmark_trace


@st.cache_resource
def recorded():
    trace = benchmark_trace()
    return trace, list(pictures(trace))


trace, steps = recorded()
if st.button("Next"):
    st.session_state["step"] = st.session_state.get("step", 0) + 1
number = st.session_state.get("step", 0)
picture, scene, table = steps[number], trace["scenes"][0], trace["tables"][0]
left, right = st.columns(2)

network = Network(height="420px", directed=True, cdn_resources="in_line")
for v, node in enumerate(scene["nodes"]):
    colour = "orange" if v in picture.sets.get((0, "subtree"), ()) else "lightblue"
    network.add_node(v, node["name"], x=node["x"], y=node["y"], color=colour)
network.add_edges([tuple(arc) for arc in scene["arcs"]])
network.toggle_physics(False)
# The template's links to a CDN are taken out, so that the baseline does not wait for a network.
page = re.sub(
    r'<(link|script)\s[^<>]*(href|src)="(https:|\.\./)[^<>]*>(\s*</script>)?', "", network.generate_html()
)
with left:
    st.iframe(page + f"<script>parent.drawnStep = {number};</script>", height=440)

filled = picture.display["filled"]
cells = [
    [int(i < filled and c in row["cells"]) for c in range(len(table["columns"]))]
    for i, row in enumerate(table["rows"])
]
right.plotly_chart(go.Figure(go.Heatmap(z=cells, showscale=False), {"title": f"step {number}"}), key="table")
st.write(picture.step["text"])
