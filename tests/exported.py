import base64
import gzip
import json
import re


def exported_trace(path):
    """The text of the trace inside an exported page."""
    [packed] = re.findall(r'id="packed">([^<]*)<', path.read_text("utf-8"))
    return json.loads(gzip.decompress(base64.b64decode(packed)))["options"]["trace"]
