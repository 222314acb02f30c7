"""The one path from bytes to an instance."""

import os
import warnings

from ssgviz.formats import assembly_line, node_link
from ssgviz.formats.assembly import Reading, assemble
from ssgviz.formats.draft import Draft
from ssgviz.formats.options import ReadOptions
from ssgviz.formats.text import decode
from ssgviz.model.errors import InputError
from ssgviz.model.instance import Instance, with_budget
from ssgviz.model.limits import MAX_FILE_BYTES
from ssgviz.model.wording import quoted

__all__ = ["ReadOptions", "Reading", "load", "read_bytes"]

_AUTOMATIC = ReadOptions()


def read_bytes(data: bytes, name: str = "", options: ReadOptions = _AUTOMATIC) -> Reading:
    """Read a file of any supported format. `name` only helps to tell the format."""
    draft = Draft()
    text = decode(data, options.encoding, draft.notices)
    if text.lstrip().startswith("<"):
        draft.format_name = "assembly line (.alb)"
        assembly_line.read_alb(text, draft, options)
    else:
        draft.format_name = "node-link JSON"
        node_link.read(text, draft, options)
    return assemble(draft, options)


def load(path: str | os.PathLike[str], budget: object = None) -> Instance:
    """Read an instance from a file."""
    reading = read_bytes(file_bytes(path), os.fspath(path))
    for notice in reading.notices:
        warnings.warn(notice, stacklevel=2)
    return reading.instance if budget is None else with_budget(reading.instance, budget)


def file_bytes(path: str | os.PathLike[str]) -> bytes:
    """A file's content, cut off just past the size limit."""
    try:
        with open(path, "rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = error.strerror if isinstance(error, OSError) else "Not a valid path"
        raise InputError(f"Cannot read {quoted(os.fspath(path), 200)}: {reason}.") from None
