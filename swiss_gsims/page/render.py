"""Put the template, the style, the scripts, the four languages and the numbers into one file."""

import base64
import hashlib
import json
import tomllib
from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path
from typing import Any

import jinja2

from swiss_gsims import __version__
from swiss_gsims.files.reference_data import find
from swiss_gsims.page.content import page_data
from swiss_gsims.results.run import Run
from swiss_gsims.scenario.io.amplification_file import REFERENCE_MAP, load_amplification

LANGUAGES = {"en": "English", "de": "Deutsch", "fr": "Français", "it": "Italiano"}
#: They share one scope, in this order.
SCRIPTS = ("data", "dom", "text", "layers", "state", "map", "chart", "site", "download", "main")


def write_page(run: Run, path: Path, amplification: str | Path | None = None) -> None:
    """Write the page of a run. ``amplification`` is a map's file or "none"; by default the fetched one."""
    amplification = amplification or find(REFERENCE_MAP)
    html = render_page(run, page_data(run, load_amplification(amplification) if amplification else None))
    # Line ends stay as they are, and text that cannot be encoded does not cost the whole page.
    path.write_bytes(html.encode("utf-8", errors="replace"))


def render_page(run: Run, data: dict[str, Any]) -> str:
    """The page's HTML. Its policy lets its own script and style run, and nothing load."""
    texts = {language: read_texts(language) for language in LANGUAGES}
    style, script = _asset("page.css"), "\n".join(_asset(f"scripts/{name}.js") for name in SCRIPTS)
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return environment.from_string(_asset("index.html.jinja")).render(
        policy=f"default-src 'none'; script-src {_hash(script)}; style-src {_hash(style)}; img-src data:; "
        "base-uri 'none'; form-action 'none'",
        style=style,
        script=script,
        data=data | {"texts": texts},
        text=texts["en"],
        languages=LANGUAGES,
        gaps=list(dict.fromkeys(data["missing"].values())),
        model=run.model_name[:40],
        facts=_facts(run),
        provenance=json.dumps(run.provenance, indent=1, ensure_ascii=False) if run.provenance else "",
        version=__version__,
    )


def read_texts(language: str) -> dict[str, str]:
    """A language's texts, by keys such as ``legend.low``."""
    texts: dict[str, str] = {}
    for name, entry in tomllib.loads(_asset(f"languages/{language}.toml")).items():
        texts |= (
            {f"{name}.{key}": text for key, text in entry.items()}
            if isinstance(entry, dict)
            else {name: entry}
        )
    return texts


def _facts(run: Run) -> dict[str, str | None]:
    """What is known of the model and its inputs, under the keys of the headings."""
    listed = run.recorded("model").get("inputs")
    inputs = (
        [entry.get("file") for entry in listed if isinstance(entry, Mapping)]
        if isinstance(listed, list)
        else []
    )
    trees = [
        f"{name} ({len(tree)})"
        for name, tree in run.recorded("ground_motion").items()
        if isinstance(tree, Mapping)
    ]
    return {
        "about.model": run.model_name
        or run.job.get("description")
        or run.job.get("source_model_logic_tree_file"),
        "about.inputs": ", ".join(dict.fromkeys(str(name) for name in inputs if name)),
        "about.trees": ", ".join(trees) or run.job.get("gsim_logic_tree_file") or run.job.get("gsim"),
        "about.computed": run.results.generated_by,
    }


def _asset(name: str) -> str:
    return files("swiss_gsims.page").joinpath(*name.split("/")).read_text(encoding="utf-8")


def _hash(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
