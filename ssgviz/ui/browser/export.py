"""A run as one HTML file, with the same stage inside and no need of a network."""

import base64
import gzip
import html
import json
import posixpath
import re
from functools import cache

from ssgviz.trace.packed import PackedTrace
from ssgviz.ui.browser.assets import STAGE_STYLES, STATIC, libraries, styles

_ENTRY = "stage/stage.js"
_IMPORT = re.compile(r'(?<=\bfrom ")\.\.?/[^"]+(?=")')
_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; script-src data: 'unsafe-inline'; style-src 'unsafe-inline';
    img-src data: blob:">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>
:root {{ color-scheme: light dark; }}
body.ssg {{ margin: 0.6em min(1em, 2vw); background: var(--ssg-paper); }}
h1 {{ margin: 0 0 0.3em; overflow: hidden; font-size: 1.25em; text-overflow: ellipsis; white-space: nowrap; }}
h1 small {{ color: var(--ssg-muted); font-size: 0.75em; font-weight: 400; }}
{styles}
</style>
<script>{too_old}</script>
</head>
<body class="ssg">
<main><h1>{title} <small>{about}</small></h1></main>
<noscript><p>{answer}</p><p>Stepping through this run needs JavaScript.</p></noscript>
<script type="application/gzip" id="packed">{packed}</script>
<script>{unpack}</script>
</body>
</html>
"""


def html_page(trace: PackedTrace, headline: str, detail: str) -> str:
    options = {
        "id": trace.id,
        "trace": trace.text,
        "headline": headline,
        "detail": detail,
        "step": None,
        "link": None,
        "height": "calc(100dvh - 3.3em)",
        "predict": False,
        "pick": None,
    }
    vis = libraries()["vis"].read_text("utf-8")
    content = json.dumps({"vis": vis, "modules": _modules(), "entry": f"ssgviz/{_ENTRY}", "options": options})
    return _PAGE.format(
        title=html.escape(trace.title),
        about=html.escape(trace.about),
        styles=styles(*STAGE_STYLES),
        answer=html.escape(f"{headline}. {detail}"),
        too_old=(STATIC / "too-old.js").read_text("utf-8"),
        packed=base64.b64encode(gzip.compress(content.encode(), 6, mtime=0)).decode(),
        unpack=(STATIC / "unpack.js").read_text("utf-8"),
    )


@cache
def _modules() -> dict[str, str]:
    """The stage's modules for an import map. A data URL has no folder, so relative imports get full names."""
    modules: dict[str, str] = {}

    def include(path: str) -> str:
        if (name := f"ssgviz/{path}") not in modules:
            modules[name] = ""
            folder = posixpath.dirname(path)
            source = _IMPORT.sub(
                lambda match: include(posixpath.normpath(posixpath.join(folder, match[0]))),
                (STATIC / path).read_text("utf-8"),
            )
            modules[name] = source
        return name

    include(_ENTRY)
    return modules
