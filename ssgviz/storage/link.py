"""Share links, format 1: "1." and then JSON, deflated with zlib, in URL-safe base64."""

import base64
import binascii
import json
import zlib
from decimal import Decimal

from ssgviz.model.errors import InputError
from ssgviz.model.limits import MAX_FILE_BYTES

VERSION = "1"
MOST_CHARACTERS = 8000


def encode(content: object) -> str | None:
    """The value of a link's `s` parameter, or None if the link would be too long."""
    packed = zlib.compress(json.dumps(content, separators=(",", ":")).encode(), 9)
    token = f"{VERSION}.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"
    return token if len(token) <= MOST_CHARACTERS else None


def decode(token: str) -> object:
    """The content of a link. zlib's checksum catches a link that was cut short or changed."""
    version, _, payload = token.partition(".")
    if version != VERSION and version.isdigit() and payload:
        raise InputError(f"It is in link format {version[:8]}, which needs a newer ssgviz.")
    damaged = InputError("It is damaged, perhaps cut short when it was copied. Ask for it again.")
    try:
        inflater = zlib.decompressobj()
        text = inflater.decompress(base64.urlsafe_b64decode(payload + "=="), MAX_FILE_BYTES + 1)
    except (binascii.Error, zlib.error, ValueError):
        raise damaged from None
    if len(text) > MAX_FILE_BYTES:
        raise InputError("Its content is past the limit of 50 MB.")
    if version != VERSION or not inflater.eof:
        raise damaged
    try:
        return json.loads(text, parse_float=Decimal)
    except (ValueError, RecursionError, ArithmeticError):
        raise damaged from None
