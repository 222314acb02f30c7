"""Task lists, lists of weights, edge lists and matrices, as people write them."""

import pytest

from ssgviz import InputError
from ssgviz.formats.reading import ReadOptions, read_bytes

PLAN = "a=1 b=2 c=3 | b>a c>a c>b"


def summary(text, **options):
    instance = read_bytes(text.encode(), options=ReadOptions(**options)).instance
    weights = " ".join(f"{v}={w}" for v, w in instance.weights.items())
    return f"{weights} | {' '.join(f'{u}>{v}' for u, v in instance.arcs)}".strip(" |")


@pytest.mark.parametrize(
    "text",
    [
        'name,weight,needs\na,1,\nb,2,a\nc,3,"a, b"',
        "name,weight,needs\na,1,\nb,2,a\nc,3,a,b",
        "name,weight,needs,\na,1,,\nb,2,a,\nc,3,a,b",
        "My plan, 2024\n\n TASK ;Duration (days);Depends on\na;1,0;-\n;;\nb;2;a\nc;3;a,b\nTotal;6;",
        "Owner:,Ann\n\ntask,days,after\na,1,\nb,2,a\nc,3,a and b\n\nExported on Monday",
        "sep=;\nTask;Cost;Pred\na;€ 1;none\nb;€ 2;A\nc;€ 3;ab",
        "Needs,Owner,Task,Duration\nna,x,a,1 day\na,x,b,2 days\na;b,y,c,3d",
        ",,\n,task,weight,needs\n,a,1,\n,task,weight,needs\n,b,2,a\n,c,3,a|b",
        ",name,weight,needs\n0,a,1,[]\n1,b,2,['a']\n2,c,3,\"['a', 'b']\"",
        "task,duration,pred 1,pred 2\na,1,,\nb,2,a,\nc,3,a,b",
        "Zadanie,Czas,Poprzedniki\na,1,\nb,2,a\nc,3,a b",
        "task,time,predecessors,successors\na,1,,b c\nb,2,a,c\nc,3,a b,",
        "task,time,successors\na,1,b c\nb,2,c\nc,3,",
        "```\n| Task | Duration | Needs |\n|---|---|---|\n| a | 1 | |\n| b | 2 | a |\n| c | 3 | a, b |\n```",
        "task,time,Prerequisite for\na,1,b c\nb,2,c\nc,3,\nTotal time,6,",
        "Issue key,Points,Inward issue link (Blocks),Inward issue link (Blocks)\na,1,,\nb,2,a,\nc,3,a,b",
        "a\t1\tna\nb\t2\ta\nc\t3\ta,b",
        "a,1,\nb,2,a\nc,3,a;b",
        "# a plan\na 1\nb 2 a\nc 3 a b",
        "a,,1\nb,a,2\nc,a b,3",
        "node,A,B,C,weight,remark\na,0,0,0,1,ok\nb,1,0,0,2,ok\nc,1,1,0,3,ok",
    ],
)
def test_one_plan_in_many_spellings(text):
    assert summary(text) == PLAN


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "id,w,needs\n3.1,1,\n3.10,2,3.1\n007,3,3.10\n7,4,007",
            "3.1=1 3.10=2 007=3 7=4 | 3.10>3.1 007>3.10 7>007",
        ),
        ("id,weight,needs\nna,1,\nb,2,na", "na=1 b=2 | b>na"),
        ('id,weight,needs\n"a,b",1,\nc,2,"a,b"\nd,3,"a,b; c"', "a,b=1 c=2 d=3 | c>a,b d>a,b d>c"),
        ("id,weight,needs\n1,1,\n2,2,1.0", "1=1 2=2 | 2>1"),
        ("ID,Name,Duration,Predecessors\n1,Dig,2 days?,\n2,Fill,1 day,1FS+2 days", "1=2 2=1 | 2>1"),
        ("Name,Duration,Predecessors\nDig,2,\nFill,1,1", "1=2 2=1 | 2>1"),
        ("Requirements,3,\nDesign,4,Requirements", "Requirements=3 Design=4 | Design>Requirements"),
        ("Lay it   3   -\nTest it   2   Lay it", "Lay it=3 Test it=2 | Test it>Lay it"),
        ("1,2,\n2,3,1\n3,1,2", "1=2 2=3 3=1 | 2>1 3>2"),
        ("1,5,0\n2,3,1", "1=5 2=3 | 2>1"),
        ('task,cost\na,"$1,200"\nb,"$3,400.50"', "a=1200 b=3400.5"),
        ("task;cost\na;1.200\nb;2,5", "a=1200 b=2.5"),
        ("<b>x</b>,3\n=1+1,4", "<b>x</b>=3 =1+1=4"),
        ("task,time (days)\na,1\nb,2 weeks", "a=1 b=10"),
        ("task,time\na,1 day\nb,2 weeks", "a=1 b=10"),
        ("3\n5\n8", "1=3 2=5 3=8"),
        ("3, 5, 8", "1=3 2=5 3=8"),
        ("weight\n1,5\n2,5", "1=1.5 2=2.5"),
        ("weight,\n3,\n4,", "1=3 2=4"),
        ("3 days\n4 days", "1=3 2=4"),
        ("c# f#\n#f# c#\nf# g", "c#=1 f#=1 g=1 | c#>f# f#>g"),
        ("u v\nv w", "u=1 v=1 w=1 | u>v v>w"),
        (
            "Design,Requirements\nBuild,Design",
            "Design=1 Requirements=1 Build=1 | Design>Requirements Build>Design",
        ),
        ("1 2 5\n2 3 4\n1 3 2", "1=1 2=1 3=1 | 1>2 2>3 1>3"),
        ("a b {}\nb c {'weight': 3}", "a=1 b=1 c=1 | a>b b>c"),
        ("To;From;Weight\na;b;7", "b=1 a=1 | b>a"),
        ("task,depends_on\nb,a\nb,c\nc,na", "b=1 a=1 c=1 | b>a b>c"),
        ("predecessor,successor\na,b", "b=1 a=1 | b>a"),
        ("predecessor,successor,lag\na,b,2", "b=1 a=1 | b>a"),
        ("left,right,weight\na,b,5\na,c,6\nb,c,7", "a=1 b=1 c=1 | a>b a>c b>c"),
        ("before,after\na,b", "b=1 a=1 | b>a"),
        ("a -> b -> c", "a=1 b=1 c=1 | a>b b>c"),
        ("name,weight,parent\nroot,1,\na,2,root", "root=1 a=2 | a>root"),
        ("child,parent\na,root", "a=1 root=1 | a>root"),
        ("3\n0 1 0\n0 0 1\n0 0 0", "1=1 2=1 3=1 | 1>2 2>3"),
        ("0 1\n0 0", "1=1 2=1 | 1>2"),
        ("a,b,c\n0,1,0\n0,0,1\n0,0,0", "a=1 b=1 c=1 | a>b b>c"),
        (",0,1\n0,0,1\n1,0,0", "0=1 1=1 | 0>1"),
        ("a b\na 0 1\nb 0 0", "a=1 b=1 | a>b"),
        (",b,a\na,x,\nb,,", "a=1 b=1 | a>b"),
    ],
)
def test_tables_that_could_be_mistaken(text, expected):
    assert summary(text) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x,3\ny,abc\nz,4", 'Row 2: The weight of "y" is "abc"'),
        ("x,3\ny,-4", "Row 2: .* negative"),
        ("x,3\ny,1O\nz,4", "Row 2: .* no unit"),
        ("task,weight\nx,3\ny,10²", "Row 3: .* not a number"),
        ("weight\ninf\n3\n4", "Row 2: .* not a number"),
        ("x,3,\ny,,x\nz,4,y", 'Row 2: "y" has no weight.*--default-weight'),
        ("task,w,needs\nDig,3,\nFill,2,Digg", 'Row 3: The predecessor "Digg" .* nearest is "Dig"'),
        ("x,3\nx,4", 'Row 2: The id "x" is used twice, first in row 1'),
        ("task,weight\na,1\n,2", "Row 3: The task has no id"),
        ('task,cost\na,"1,200"', "Row 2: .* decimal or 1200.*--decimal-mark"),
        ("task;cost\na;1.200", "Row 2: .* decimal or 1200"),
        ("task;cost\na;1,5\nb;2.5", "Row 3: .* not a number written like 3 or 2,5"),
        ("1,5\n2,7\n3,4", "ids and weights .* or edges.*--format"),
        ("task,foo,bar\na,1,2\nb,3,4", "Several columns hold numbers"),
        ("task,needs,cost\na,,1\nb,a,2\nc,a,2,3", "Row 4 has 4 cells"),
        ('task,w,needs\na,1,\n"b,2,a\nc,3,b', "Line 3: A quote"),
        ("task,weight,needs", "no rows of data"),
        (",a,b,c\na,0,1,0\nb,0,0,1", 'column "c" but no such row'),
        ("0 1 0 0\n0 0 1 0\n0 0 0\n0 0 0 0", "Row 3 has 3 cells"),
    ],
)
def test_errors_name_the_place_and_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        summary(text)


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("a,b\nb,c", "each vertex weighs 1"),
        ("a,b\nb,b", 'Dropped 1 loop, starting at "b"'),
        ("a,b\na,b", "Dropped 1 repeated arc"),
        ("source,target,weight\na,b,4", 'not used: "weight"'),
        ("source,target,type\na,b,Undirected", "undirected"),
        ("task,duration,cost\na,1,2", 'not from "cost"'),
        ("task,weight,owner\na,1,Ann", "No column of predecessors"),
        ("task,days,needs,owner\na,1,,Ann", 'neither the weights nor the links: "owner"'),
        ("task,time\na,1 h\nb,1 week", "converted to hours, at 8 hours a day and 5 days a week"),
        ("task,cost\na,1\nb,2\nc,4\nAll,7", "though it is the sum of the others"),
        ("task,cost\na,1\nb,2\nSubtotal,3\nc,4\nAll,7", "though it is the sum of the others"),
        ("task,cost\na,1\nTotal,1\nb,2", 'no tasks: row 3 ("Total")'),
        ("Plan\ntask,weight\na,1", 'Skipped row 1 ("Plan")'),
        ("left,right\na,b\nb,c", "read as an edge, not as headings"),
    ],
)
def test_assumptions_get_a_notice(text, notice):
    assert notice in " ".join(read_bytes(text.encode()).notices)


def test_choices_override_the_guesses():
    text = "task,days,cost,needs\na,1,7,\nb,2,,a"
    assert summary(text, columns={"weight": "COST"}, default_weight="0.5", reverse=True) == "a=7 b=0.5 | a>b"
    assert summary(text, columns={"weight": "none", "predecessors": "none"}) == "a=1 b=1"
    assert summary("1,5\n2,7\n3,4", format="tasks") == "1=5 2=7 3=4"
    assert summary("1,5\n2,7", format="weights") == "1=1.5 2=2.7"
    assert summary("left,right\na,b", header=True, columns={"source": "2"}) == "b=1 a=1 | b>a"
    assert summary('task,cost\na,"1,200"', decimal_mark=".") == "a=1200"
    with pytest.raises(InputError, match='no column or attribute "price"; the file has "task"'):
        summary(text, columns={"weight": "price"})


def test_a_second_table_gives_weights_and_lone_vertices():
    assert summary("2 1\n3 2", weights_table=b"1,5\n2,6\n3,7\n4,8") == "2=6 1=5 3=7 4=8 | 2>1 3>2"
    assert summary('digraph { n0 [label="Dig"] }', weights_table=b"name;cost\nDig;2,5") == "n0=2.5"
    with pytest.raises(InputError, match='"a" has no weight'):
        summary("b a", weights_table=b"b,1")
    with pytest.raises(InputError, match="In the table of weights: No row names a vertex"):
        summary("b a", weights_table=b"x,1")


def test_summaries_can_be_kept_and_the_working_week_changed():
    plan = "WBS,time,needs\n1,2 days,\n1.1,1 week,\n2,1 h,1"
    assert summary(plan) == "1.1=40 2=1 | 2>1.1"
    assert summary(plan, keep_summaries=True) == "1=16 1.1=40 2=1 | 2>1"
    assert summary(plan, hours_per_day="7.5", days_per_week=4) == "1.1=30 2=1 | 2>1.1"
    with pytest.raises(InputError, match="from 1 to 24"):
        summary(plan, hours_per_day=0)


def test_a_budget_row_is_converted_with_the_weights():
    assert read_bytes(b"task,time\na,4 h\nb,1 h\nTotal,5 h\nBudget,1 day").instance.budget == 8
