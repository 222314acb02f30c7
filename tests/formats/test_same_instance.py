"""One instance, saved by other programs in every format and encoding, reads back the same."""

import csv
import io
import json
import random
from datetime import timedelta
from decimal import Decimal

import networkx as nx
import openpyxl
import pytest

from ssgviz import InputError
from ssgviz.formats.options import ChoiceNeeded
from ssgviz.formats.reading import ReadOptions, read_bytes

NAME_SETS = [
    ["1", "2", "3", "4", "5", "6", "7"],
    ["0", "1", "2", "3", "4", "5", "6"],
    ["A", "B", "C", "D", "E", "F", "G"],
    ["3.1", "3.10", "007", "7", "3", "3.2", "10"],
    ["Requirements", "Design work", "Cost review", "Build", "Time plan", "Source code", "Target date"],
    ["</script><b>href</b>", "=1+1", "$x_1$", "a,b", "任务", "c#", 'say "hi"'],
]


def random_graph(seed):
    rng = random.Random(seed)
    names = NAME_SETS[seed % len(NAME_SETS)][: rng.randint(3, 7)]
    graph = nx.DiGraph()
    graph.add_nodes_from(
        (v, {"weight": rng.choice([0, 1, 2, 3, 40, 2.5][: rng.choice([5, 6])])}) for v in names
    )
    graph.add_edges_from((u, v) for i, u in enumerate(names) for v in names[:i] if rng.random() < 0.5)
    graph.add_edge(names[2], names[1])
    return graph


def delimited(rows, delimiter=","):
    output = io.StringIO()
    csv.writer(output, delimiter=delimiter).writerows(rows)
    return output.getvalue().encode()


def workbook(rows):
    book, output = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for row in book.active:
        for cell in row:
            cell.data_type = "s" if cell.data_type == "f" else cell.data_type
    book.save(output)
    return output.getvalue()


def saved_files(graph):
    """(description, content, second table) for each way of saving the graph."""
    weights = dict(graph.nodes(data="weight"))
    tasks = [[v, w, "; ".join(graph[v])] for v, w in weights.items()]
    heading = ["Task", "Duration", "Predecessors"]
    table = delimited([("id", "weight"), *weights.items()])
    matrix = [["", *graph], *([u, *(int(v in graph[u]) for v in graph)] for u in graph)]
    for delimiter in ",\t":
        yield "tasks", delimited([heading, *tasks], delimiter), None
        yield "titled tasks", delimited([["My plan"], [], heading, *tasks], delimiter), None
        yield "tasks without headings", delimited(tasks, delimiter), None
        yield "edges", delimited([("source", "target"), *graph.edges], delimiter), table
        yield "matrix", delimited(matrix, delimiter), table
    yield (
        "decimal commas",
        delimited([heading, *([v, str(w).replace(".", ","), p] for v, w, p in tasks)], ";"),
        None,
    )
    yield "GraphML", "\n".join(nx.generate_graphml(graph)).encode(), None
    yield "GEXF", "\n".join(nx.generate_gexf(graph)).encode(), None
    yield "GML", "\n".join(nx.generate_gml(graph)).encode(), None
    yield "JSON", json.dumps(nx.node_link_data(graph, edges="links")).encode(), None
    if len(graph) == 7:
        yield "workbook", workbook([heading, *tasks]), None


@pytest.mark.parametrize("seed", range(60))
def test_every_format_gives_the_same_instance(seed):
    graph = random_graph(seed)
    weights = {v: Decimal(str(w)) for v, w in graph.nodes(data="weight")}
    for description, content, table in saved_files(graph):
        instance = read_bytes(content, options=ReadOptions(weights_table=table)).instance
        found = (instance.weights, set(instance.arcs), instance.labels)
        assert found == (weights, set(graph.edges), {}), (description, content)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *((name, "Café Größe") for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        ("cp1252", "“Dig”-it Maçon"),
        ("cp1253", "Θεμέλια Τοίχοι"),
        ("cp1250", "Łódź Střecha"),
        ("cp1254", "Kazı Bağlama"),
        ("cp1251", "Проект Стены"),
        ("cp932", "要件定義 テスト"),
    ],
)
def test_encodings_and_line_ends(encoding, names, line_end):
    first, second = names.split()
    text = line_end.join(["task,weight,needs", f"{first},1,", f"{second},2,{first}"])
    reading = read_bytes(text.encode(encoding))
    assert reading.instance.arcs == ((second, first),)
    assert bool(reading.notices) == encoding.startswith("cp")


def test_an_unclear_encoding_is_asked_for():
    content = "task,weight\nPrüfung,1".encode("cp850")
    with pytest.raises(InputError, match=r"Line 2: .*--encoding"):
        read_bytes(content)
    assert read_bytes(content, options=ReadOptions(encoding="cp850")).instance.vertices == ("Prüfung",)


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        ("Diseño Revisión", "mac_roman"),
        ("Копать Сеять", "koi8_r"),
        ("חפירה זריעה", "cp1255"),
        ("Sēšana Ražas", "cp1257"),
        ("Pirkt sēklas", "cp1257"),
        ("Langų keitimas", "cp1257"),
        ("Hönnun Lýsing", "cp1252"),
        ("Kerítés Tető", "cp1250"),
        ("Uşi Săpare", "cp1250"),
        ("Säen Böden", "cp850"),
        ("设计 测试", "gbk"),
    ],
)
def test_a_close_encoding_is_offered_and_never_assumed(names, encoding):
    with pytest.raises(ChoiceNeeded) as asked:
        read_bytes(f"task,weight\n{names},1".encode(encoding))
    assert ("encoding", encoding) in asked.value.candidates


@pytest.mark.parametrize("sign", ["grouped", "bold"])
def test_a_workbook_may_show_its_outline_by_its_looks(sign):
    book, output = openpyxl.Workbook(), io.BytesIO()
    for row in [["Task", "Days", "Needs"], ["Beds", 7], ["Dig", 3], ["Sow", 4, "Dig"]]:
        book.active.append(row)
    if sign == "bold":
        book.active["A2"].font = openpyxl.styles.Font(bold=True)
    else:
        book.active.row_dimensions.group(3, 4)
    book.save(output)
    assert read_bytes(output.getvalue()).instance.weights == {"Dig": 3, "Sow": 4}


def test_a_group_of_rows_may_have_its_summary_below():
    book, output = openpyxl.Workbook(), io.BytesIO()
    for row in [["Task", "Days", "Needs"], ["Dig", 3], ["Sow", 4, "Dig"], ["Beds", 7], ["Fence", 2]]:
        book.active.append(row)
    book.active.row_dimensions.group(2, 3)
    book.save(output)
    assert read_bytes(output.getvalue()).instance.weights == {"Dig": 3, "Sow": 4, "Fence": 2}


def test_a_number_format_may_hold_the_unit():
    book, output = openpyxl.Workbook(), io.BytesIO()
    for row in [["Task", "Time"], ["Dig", 1.125], ["Sow", 4]]:
        book.active.append(row)
    book.active["B2"].number_format, book.active["B3"].number_format = '0.0 "days"', 'General" h"'
    book.save(output)
    assert read_bytes(output.getvalue()).instance.weights == {"Dig": 9, "Sow": 4}


def test_two_predecessors_stored_as_one_number_are_read_unless_a_zero_may_be_lost():
    rows = [["ID", "Days", "Needs"], [1, 1], [2, 1], [3, 1, 1.2]]
    assert read_bytes(workbook(rows)).instance.arcs == (("3", "1"), ("3", "2"))
    with pytest.raises(InputError, match=r'"1\.2" is not in the table'):
        read_bytes(workbook([*rows, [20, 1]]))


def test_a_plan_may_have_a_sheet_for_each_phase():
    book, output = openpyxl.Workbook(), io.BytesIO()
    for name, row in {"Beds": ["Dig", 3], "Crops": ["Sow", 4, "Dig"]}.items():
        book.create_sheet(name).append(["Task", "Days", "Needs"])
        book[name].append(row)
    book.save(output)
    assert read_bytes(output.getvalue()).instance.arcs == (("Sow", "Dig"),)


def test_a_workbook_is_joined_whatever_the_order_of_its_sheets_and_indents_are_an_outline():
    book, output = openpyxl.Workbook(), io.BytesIO()
    sheets = {
        "Links": [["Predecessor", "Successor"], ["Beds", "Fence"]],
        "Crew": [["Name", "Cost"], ["Ann", 50]],
        "Plan": [
            ["Task", "Time"],
            ["Beds", "7 h"],
            ["Dig", timedelta(hours=3)],
            ["Sow", "4 h"],
            ["Fence", "1 d"],
        ],
    }
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    sheet["A3"].alignment = sheet["A4"].alignment = openpyxl.styles.Alignment(indent=1)
    book.save(output)
    reading = read_bytes(output.getvalue())
    assert reading.instance.weights == {"Dig": 3, "Sow": 4, "Fence": 8}
    assert reading.instance.arcs == (("Fence", "Dig"), ("Fence", "Sow"))
    assert 'and not the sheet "Crew"' in " ".join(reading.notices)


def test_workbook_sheets_shown_ids_and_float_noise():
    book, output = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Read me first"])
    plan = book.create_sheet("Plan")
    for row in (["ID", "Cost", "Needs"], [3.1, 0.1 + 0.2, None], [3.1, 2, 3.1], [7, 1, "=A2"]):
        plan.append(row)
    plan["A3"].number_format, plan["A4"].number_format = "0.00", "000"
    book.save(output)
    reading = read_bytes(output.getvalue())
    assert reading.instance.weights == {"3.1": Decimal("0.3"), "3.10": 2, "007": 1}
    assert reading.instance.arcs == (("3.10", "3.1"),)
    assert "no saved result, as in C4" in reading.notices[0]
    assert '"Plan" is read' in reading.notices[1]
    with pytest.raises(InputError, match='no sheet "Costs"'):
        read_bytes(output.getvalue(), options=ReadOptions(sheet="Costs"))


def test_one_workbook_can_hold_both_the_weights_and_the_edges():
    book, output = openpyxl.Workbook(), io.BytesIO()
    for row in (["id", "weight"], ["a", 1.234], ["b", "2,5"]):
        book.active.append(row)
    edges = book.create_sheet("Edges")
    for row in (["source", "target"], ["b", "a"]):
        edges.append(row)
    book.save(output)
    instance = read_bytes(output.getvalue(), options=ReadOptions(weights_table=output.getvalue())).instance
    assert (instance.weights, instance.arcs) == ({"a": Decimal("1.234"), "b": Decimal("2.5")}, (("b", "a"),))
