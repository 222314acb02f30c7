"""What a user would do without ssgviz: give the plain 0/1 model to CP-SAT, or to HiGHS.

Each peer returns (the best set or None, whether it claims a proof). Maximality is the one-vertex test, so the
maximal problems need a DAG.
"""

import numpy as np
from ortools.sat.python import cp_model
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array

WORKERS = 2


def _lists(instance):
    index = {v: i for i, v in enumerate(instance.vertices)}
    successors, predecessors = [[] for _ in index], [[] for _ in index]
    for u, v in instance.arcs:
        successors[index[u]].append(index[v])
        predecessors[index[v]].append(index[u])
    return list(instance.weights.values()), successors, predecessors


def _least_maximal_total(weights, budget):
    return min(sum(weights), max(0, budget - max(weights) + 1))


def cp_sat(instance, problem, seconds):
    weights, successors, predecessors = _lists(instance)
    weak, budget, model = problem.endswith("w"), instance.budget, cp_model.CpModel()
    x = [model.new_bool_var("") for _ in weights]
    for v, forcers in enumerate(predecessors):
        for group in ([forcers] if forcers else []) if weak else [[u] for u in forcers]:
            model.add_bool_or([x[v], *(~x[u] for u in group)])
    weight = cp_model.LinearExpr.weighted_sum(x, weights)
    if problem.startswith("maximal"):
        total = model.new_int_var(_least_maximal_total(weights, budget), budget, "")
        model.add(total == weight)
        blocks = [~literal for literal in x]
        for v, forcers in enumerate(predecessors):
            if weak and len(forcers) > 1:
                blocks[v] = model.new_bool_var("")
                model.add_implication(blocks[v], ~x[v])
                model.add(sum(x[u] for u in forcers) >= len(forcers) - 1).only_enforce_if(blocks[v])
        for v, w in enumerate(weights):
            model.add(total > budget - w).only_enforce_if([~x[v], *(~blocks[u] for u in successors[v])])
        model.minimize(total)
    else:
        model.add(weight <= budget)
        model.maximize(weight)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = WORKERS, seconds
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, False
    values = list(solver.response_proto.solution)
    return {
        v for v, value in zip(instance.vertices, values, strict=False) if value
    }, status == cp_model.OPTIMAL


def highs(instance, problem, seconds):
    weights, successors, predecessors = _lists(instance)
    weak, maximal, budget, n = (
        problem.endswith("w"),
        problem.startswith("maximal"),
        instance.budget,
        len(weights),
    )
    rows = []  # ({column: coefficient}, least value); the columns are x, then the total, then "blocks"
    for v, forcers in enumerate(predecessors):
        for group in ([forcers] if forcers else []) if weak else [[u] for u in forcers]:
            rows.append(({v: 1} | dict.fromkeys(group, -1), 1 - len(group)))
    floor = _least_maximal_total(weights, budget) if maximal else 0
    for v in range(n if maximal else 0):
        forcers, slack = predecessors[v], max(0, budget - weights[v] + 1 - floor)
        if weak:
            rows.append(({v: -1, n + 1 + v: -1}, -1))
            rows.append((dict.fromkeys(forcers, 1) | {n + 1 + v: 1 - len(forcers)}, 0))
            excuses, constant = {n + 1 + u: slack for u in successors[v]}, 0
        else:
            excuses, constant = dict.fromkeys(successors[v], -slack), slack * len(successors[v])
        rows.append(({n: 1, v: slack} | excuses, floor + slack - constant))
    rows.append((dict(enumerate(weights)) | {n: -1}, 0))
    columns = n + 1 + n * (weak and maximal)
    row_of, column_of, entries = zip(
        *((r, *item) for r, (row, _) in enumerate(rows) for item in row.items()), strict=True
    )
    matrix = coo_array((np.array(entries, float), (row_of, column_of)), shape=(len(rows), columns))
    most = np.append(np.full(len(rows) - 1, np.inf), 0)
    low, high, cost = np.zeros(columns), np.ones(columns), np.zeros(columns)
    low[n], high[n], cost[n] = floor, budget, 1 if maximal else -1
    result = milp(
        cost,
        constraints=LinearConstraint(matrix, [least for _, least in rows], most),
        integrality=np.ones(columns),
        bounds=Bounds(low, high),
        options={"time_limit": seconds, "mip_rel_gap": 0},
    )
    if result.x is None:
        return None, False
    return {
        v for v, value in zip(instance.vertices, result.x, strict=False) if value > 0.5
    }, result.status == 0
