"""A first solver for the user to start from."""

from ssgviz.model.problems import Problem

FILE_NAME = "my_solver.py"
_TEXT = '''"""A solver for {problem.name}.

Find the smallest graph on which it fails:

    ssgviz hunt {file} --problem {problem.id}

The report ends with the command that plays this function on that graph, line by line.
"""


def solve(graph, budget):
    """Return the chosen vertices. `graph` is a networkx DiGraph with a "weight" on each vertex.

    {rule}
    {goal}
    """
    chosen = set()
    room = budget
    # This ignores the arcs, so there is something to find.
    for v in graph:
        weight = graph.nodes[v]["weight"]
        if weight <= room:
            chosen.add(v)
            room -= weight
    return chosen
'''


def starter_text(problem: Problem) -> str:
    rule = "If u is chosen, so must be every v in graph.successors(u)."
    if problem.weak:
        rule = "If v has graph.predecessors(v) and all of them are chosen, so must be v."
    goal = "Of the sets that obey this and fit the budget, find the heaviest."
    if problem.maximal:
        goal = "Of the sets that obey this and fit the budget, find the lightest that lies in no other."
    return _TEXT.format(problem=problem, file=FILE_NAME, rule=rule, goal=goal)
