"""Everything that imports streamlit, pyvis or plotly, and the browser code in static/."""
