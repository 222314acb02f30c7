"""One call into Graphviz. This file is also run as a script, so it imports nothing of ssgviz."""

import faulthandler
import json
import sys


def attribute_after_layout(source: str, program: str, attribute: str) -> list[str]:
    """Lay out a DOT graph whose nodes are named 0, 1, 2, …, and read one attribute of each."""
    import pygraphviz

    graph = pygraphviz.AGraph(string=source)
    try:
        graph.layout(program)
        return [str(node.attr[attribute]) for node in sorted(graph.nodes(), key=int)]
    finally:
        graph.close()


if __name__ == "__main__":
    seconds, program, attribute = sys.argv[1:]
    # This watchdog needs neither the interpreter's lock, which Graphviz holds, nor a living parent.
    faulthandler.dump_traceback_later(float(seconds), exit=True)
    print(json.dumps([attribute_after_layout(source, program, attribute) for source in sys.stdin]))
