"""Put the template, the style, the scripts, the four languages and the numbers into one file."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from swiss_gsims.catalogue.magnitudes import magnitude_caution
from swiss_gsims.files.reference_data import find
from swiss_gsims.page.assembly import LANGUAGES, assemble, asset, read_texts, save_page
from swiss_gsims.page.content import page_data
from swiss_gsims.results.run import Run
from swiss_gsims.scenario.io.amplification_file import REFERENCE_MAP, load_amplification

#: They share one scope, in this order.
SCRIPTS = ("data", "dom", "text", "layers", "state", "map", "chart", "site", "download", "search", "main")


def write_page(run: Run, path: Path, amplification: str | Path | None = None) -> None:
    """Write the page of a run. ``amplification`` is a map's file or "none"; by default the fetched one."""
    amplification = amplification or find(REFERENCE_MAP)
    html = render_page(run, page_data(run, load_amplification(amplification) if amplification else None))
    save_page(html, path)


def render_page(run: Run, data: dict[str, Any]) -> str:
    """The page's HTML."""
    texts = {language: read_texts(language) for language in LANGUAGES}
    return assemble(
        asset("index.html.jinja"),
        asset("page.css"),
        "\n".join(asset(f"scripts/{name}.js") for name in SCRIPTS),
        data=data | {"texts": texts},
        text=texts["en"],
        gaps=list(dict.fromkeys(data["missing"].values())),
        model=run.model_name[:40],
        assumed_mw=bool(magnitude_caution(run.recorded("model"))),
        facts=_facts(run),
        provenance=json.dumps(run.provenance, indent=1, ensure_ascii=False) if run.provenance else "",
    )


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
