"""Writing the engine's ini files."""

from collections.abc import Mapping
from pathlib import Path

Sections = Mapping[str, Mapping[str, object]]


def write_ini(path: Path, sections: Sections, comment: str = "") -> None:
    """Write sections of keys and values. Lists are joined with spaces; a value of None is left out."""
    blocks = ["\n".join(f"# {line}".rstrip() for line in comment.splitlines())] if comment else []
    for name, values in sections.items():
        lines = [f"{key} = {_as_text(value)}" for key, value in values.items() if value is not None]
        blocks.append("\n".join([f"[{name}]", *lines]))
    path.write_text("\n\n".join(blocks) + "\n", encoding="utf-8", errors="replace", newline="\n")


def _as_text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.12g}"
    if isinstance(value, list | tuple):
        return " ".join(map(_as_text, value))
    if isinstance(value, Mapping):
        return "{\n" + ",\n".join(f'    "{key}": {_as_text(item)}' for key, item in value.items()) + "}"
    # One line, so that a user's text can never start a key or a section.
    return " ".join("".join(c if c.isprintable() else " " for c in str(value)).split())
