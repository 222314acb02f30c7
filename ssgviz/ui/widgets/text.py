"""Keeps users' text from being read as Markdown."""

import re

_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
# Streamlit looks for emoji and icon codes, links and arrows after it has undone the escapes.
_LATE_SYNTAX = re.compile(r"(?<=:)(?=\S)|(?<=@)|(?<=www)(?=\.)|(?<=[-<>~])(?=[->=])", re.IGNORECASE)
_WORD_JOINER = "\u2060"


def plain(text: str) -> str:
    """Text that Streamlit's Markdown shows exactly as it is, on one line."""
    return _PUNCTUATION.sub(r"\\\1", _LATE_SYNTAX.sub(_WORD_JOINER, " ".join(text.split())))
