"""The import panel, driven through its widgets."""

from streamlit.testing.v1 import AppTest

from ssgviz import Instance

PLAN = "task,duration,cost,needs\nPlan,3,10,\nDesign,6,,Plan"


def page():
    import streamlit as st

    from ssgviz.ui.widgets.importer import import_panel

    st.session_state["returned"] = import_panel("import")


def pasted(text):
    app = AppTest.from_function(page, default_timeout=30).run()
    app.radio[0].set_value("Paste text").run()
    return app.text_area[0].set_value(text).run()


def labelled(widgets, start):
    return next(widget for widget in widgets if widget.label.startswith(start))


def used(app):
    return labelled(app.button, "Use this graph").click().run().session_state["returned"]


def test_the_instance_is_previewed_and_returned_only_when_confirmed():
    app = pasted(PLAN)
    preview = app.success[0].value
    assert all(part in preview for part in ("2 vertices, 1 arc", "**duration**", "**Design** needs **Plan**"))
    assert app.session_state["returned"] is None
    assert used(app) == Instance({"Plan": 3, "Design": 6}, (("Design", "Plan"),), budget=3)
    assert app.run().session_state["returned"] is None


def test_another_column_a_default_weight_and_reversed_arcs():
    app = pasted(PLAN)
    labelled(app.selectbox, "Weights").select("cost").run()
    assert "has no weight" in app.warning[0].value
    assert not app.button
    labelled(app.text_input, "Default weight").set_value("2").run()
    app.toggle[0].set_value(True).run()
    labelled(app.text_input, "Budget").set_value("11").run()
    assert used(app) == Instance({"Plan": 10, "Design": 2}, (("Plan", "Design"),), budget=11)


def test_choices_do_not_carry_over_to_other_content():
    app = pasted(PLAN)
    app.toggle[0].set_value(True).run()
    app.text_area[0].set_value("digraph { budget=5; a -> b }").run()
    assert used(app) == Instance({"a": 1, "b": 1}, (("a", "b"),), budget=5)


def test_an_upload_takes_weights_from_a_second_table():
    app = AppTest.from_function(page, default_timeout=30).run()
    app.file_uploader[0].set_value(("arcs.txt", b"b a", "text/plain")).run()
    labelled(app.file_uploader, "A second table").set_value(("w.csv", b"a,4\nb,5", "text/csv")).run()
    assert used(app).weights == {"a": 4, "b": 5}


def test_errors_keep_names_as_text_and_offer_no_graph():
    app = pasted("task,weight\n**$x$**,-1")
    assert r"\*\*\$x\$\*\*" in app.error[0].value
    assert not app.button


def test_a_bad_budget_blocks_the_button():
    app = pasted(PLAN)
    labelled(app.text_input, "Budget").set_value("-1").run()
    assert "negative" in app.error[0].value
    assert labelled(app.button, "Use this graph").disabled


def test_a_toss_up_shows_each_candidate_as_it_would_read():
    app = pasted("task,days,foo\nDig,3,Sow\nSow,4,")
    cards = [card.value for card in app.markdown if "needs" in card.value]
    assert ["**Sow** needs **Dig**" in card for card in cards] == [True, False]
    assert "**Dig** needs **Sow**" in cards[1]
    app.button[0].click().run()
    assert labelled(app.selectbox, "Successors").value == "foo"
    labelled(app.selectbox, "Predecessors").select("foo").run()
    assert used(app).arcs == (("Dig", "Sow"),)


def test_the_working_day_and_summaries_are_offered_when_they_matter():
    app = pasted("WBS,time\n1,2 days\n1.1,1 day\n2,1 h")
    labelled(app.text_input, "Hours in a day").set_value("99").run()
    assert "from 1 to 24" in app.error[0].value
    labelled(app.text_input, "Hours in a day").set_value("6").run()
    labelled(app.toggle, "Keep summary").set_value(True).run()
    assert used(app).weights == {"1": 12, "1.1": 6, "2": 1}
