"""Putting a page's template, style, script and languages into one file that loads nothing."""

import base64
import hashlib
import tomllib
from importlib.resources import files
from pathlib import Path
from typing import Any

import jinja2

from swiss_gsims import __version__

LANGUAGES = {"en": "English", "de": "Deutsch", "fr": "Français", "it": "Italiano"}


def assemble(template: str, style: str, script: str, **values: Any) -> str:
    """A page's HTML. Its policy lets its own script and style run, and nothing load."""
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return environment.from_string(template).render(
        policy=f"default-src 'none'; script-src {_hash(script)}; style-src {_hash(style)}; img-src data:; "
        "base-uri 'none'; form-action 'none'",
        style=style,
        script=script,
        languages=LANGUAGES,
        version=__version__,
        **values,
    )


def save_page(html: str, path: Path) -> None:
    # Line ends stay as they are, and text that cannot be encoded does not cost the whole page.
    path.write_bytes(html.encode("utf-8", errors="replace"))


def read_texts(language: str, folder: str = "languages") -> dict[str, str]:
    """A language's texts, by keys such as ``legend.low``."""
    texts: dict[str, str] = {}
    for name, entry in tomllib.loads(asset(f"{folder}/{language}.toml")).items():
        texts |= (
            {f"{name}.{key}": text for key, text in entry.items()}
            if isinstance(entry, dict)
            else {name: entry}
        )
    return texts


def asset(name: str) -> str:
    """A text file of this package."""
    return files("swiss_gsims.page").joinpath(*name.split("/")).read_text(encoding="utf-8")


def _hash(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
