"""Write docs/commands.md from the commands' own help: ``python scripts/generate_commands.py``."""

import inspect
import sys
from collections.abc import Iterator
from enum import Enum, EnumType
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

import typer
from validation import table

from swiss_gsims.cli import build_app

PAGE = Path(__file__).resolve().parents[1] / "docs" / "commands.md"
HEAD = """# Commands

This page is `swisshaz COMMAND --help` for every command; `python scripts/generate_commands.py` writes it.

- Wrong input exits with 2 and one message: the file, the line or key, the cause and the fix. Ctrl-C exits
  with 130.
- A command that fails or is interrupted leaves earlier output as it was.
- A command replaces what swisshaz wrote before, which `.swisshaz.json` lists with checksums, and the single
  file that `-o` names. If it would replace any other file, or one that you have edited since, it stops
  and writes nothing unless you add `--overwrite`. It never replaces one of its inputs.
- Results go to standard output. Progress, warnings and errors go to standard error.
"""


def sections(group: Any, prefix: str) -> Iterator[str]:
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from sections(command, f"{prefix}{name} ")
        else:
            rows = [row(parameter) for parameter in sorted(command.params, key=lambda p: p.param_type_name)]
            parts = f"## {prefix}{name}", inspect.cleandoc(command.help), table(["Argument", "Meaning"], rows)
            yield "\n\n".join(parts)


def row(parameter: Any) -> list[str]:
    names = ", ".join(parameter.opts + parameter.secondary_opts)
    kind = parameter.type_descriptor.annotation
    choices = kind if isinstance(kind, EnumType) else get_args(kind) if get_origin(kind) is Literal else ()
    value = "|".join(str(getattr(choice, "value", choice)) for choice in choices) or parameter.metavar or ""
    if parameter.param_type_name == "argument":
        names, value = "", value or parameter.name.upper()
    elif not value and not parameter.is_flag:
        value = "N" if kind in (int, float) else "NAME"
    default = parameter.default.value if isinstance(parameter.default, Enum) else parameter.default
    meaning = " ".join((parameter.help or "").split())
    if parameter.required:
        meaning += " Required."
    elif default is True:
        meaning += " On by default."
    elif default is not False and default not in (None, "", [], ()):
        meaning += f" Default: `{default}`."
    return [cell.strip().replace("|", r"\|") for cell in (f"`{f'{names} {value}'.strip()}`", meaning)]


def page() -> str:
    return "\n".join([HEAD, *(f"{text}\n" for text in sections(typer.main.get_command(build_app()), ""))])


if __name__ == "__main__":
    (Path(sys.argv[1]) if sys.argv[1:] else PAGE).write_text(page(), encoding="utf-8", newline="\n")
