"""Every command has its function, and everything public is described."""

import ast
import dataclasses
import inspect
import re
import typing
from pathlib import Path

import pytest
import typer

import swiss_gsims
from swiss_gsims import cli, gsim, plot

PUBLIC = {name: getattr(module, name) for module in (swiss_gsims, plot) for name in module.__all__}
FUNCTIONS = {name: value for name, value in PUBLIC.items() if inspect.isfunction(value)}
CLASSES = {name: value for name, value in PUBLIC.items() if inspect.isclass(value)}
METHODS = {
    f"{name}.{attribute}": getattr(owner, attribute)
    for name, owner in CLASSES.items()
    for attribute in vars(owner)
    if attribute[0] != "_" and callable(getattr(owner, attribute, None))
}

#: The public functions that do each command's work.
COMMANDS = {
    "run": ["run"],
    "job": ["write_job"],
    "hazard": ["compute_hazard"],
    "disagg": ["disaggregate"],
    "site": ["compute_site_hazard"],
    "report": ["write_report"],
    "compare": ["compare_runs"],
    "plot map": ["hazard_map"],
    "plot curve": ["hazard_curves"],
    "plot spectrum": ["hazard_spectra"],
    "plot effect": ["effect_map"],
    "plot magnitude": ["magnitude_map"],
    "plot sensitivity": ["sensitivity_map"],
    "plot branches": ["branch_ratios"],
    "plot disagg": ["disaggregation_plots"],
    "catalogue": ["read_catalogue", "decluster", "write_catalogue"],
    "diagnose": ["diagnose"],
    "fetch": ["fetch", "fetch_events"],
    "sources": ["write_sources"],
    "adjust": ["derive_vs_kappa", "write_derivation"],
    "logic-tree": ["write_logic_tree"],
    "residuals": ["analyse_residuals"],
    "scenario": ["define_earthquake", "compute_scenario", "write_scenario"],
    "simulate": ["simulate"],
    "trellis": ["trellis_plots"],
    "verify": ["verify"],
}


def commands(group=None, prefix=""):
    for name, command in (group or typer.main.get_command(cli.build_app())).commands.items():
        if hasattr(command, "commands"):
            yield from commands(command, f"{name} ")
        else:
            yield prefix + name, inspect.unwrap(command.callback)


def described(thing, *titles):
    """The names that have a description in the NumPy-style sections with these titles."""
    sections = dict(re.findall(r"^(\w+)\n-+\n(.*?)(?=^\w+\n-+\n|\Z)", inspect.getdoc(thing), re.M | re.S))
    heads = re.findall(
        r"^(\S[^:\n]*?)(?: : .*)?\n    \S", "\n".join(sections.get(t, "") for t in titles), re.M
    )
    return [name.strip("* ") for head in heads for name in head.split(",")]


@pytest.mark.parametrize(
    ("name", "callback"), list(commands()), ids=lambda value: getattr(value, "__name__", value)
)
def test_each_command_calls_its_public_functions_and_writes_nothing_itself(name, callback):
    source = Path(inspect.getsourcefile(callback)).read_text(encoding="utf-8")
    calls = {
        ast.unparse(node.func).split(".")[-1]
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Call)
    }
    assert set(COMMANDS[name]) <= calls & FUNCTIONS.keys()
    assert not re.search(r"files\.output|write_text|write_csv|save_figure", source)


@pytest.mark.parametrize("name", [*FUNCTIONS, *METHODS])
def test_each_parameter_and_result_is_described(name):
    function = FUNCTIONS.get(name) or METHODS[name]
    signature, text = inspect.signature(function), inspect.getdoc(function)
    parameters = [parameter for parameter in signature.parameters if parameter != "self"]
    assert text
    assert described(function, "Parameters") == parameters
    if (parameters or name in FUNCTIONS) and signature.return_annotation is not None:
        assert "\nReturns\n-------\n" in text
    if name in FUNCTIONS:
        assert re.search(r"\nExamples\n--------\n(.|\n)*>>> ", text)


@pytest.mark.parametrize(
    "name", [name for name, owner in CLASSES.items() if not issubclass(owner, Exception)]
)
def test_each_field_is_described(name):
    owner = CLASSES[name]
    fields = (
        [f.name for f in dataclasses.fields(owner)]
        if dataclasses.is_dataclass(owner)
        else owner.__annotations__
    )
    internal = {"Product": {"draw"}, "Breakdown": {"part_curves", "branch_maps"}}.get(name, set())
    assert set(described(owner, "Parameters", "Attributes")) == set(fields) - internal


@pytest.mark.parametrize("name", gsim.__all__)
def test_each_parameter_of_a_gsim_is_described(name):
    owner = getattr(gsim, name)
    parameters = inspect.signature(owner.__init__).parameters.values()
    named = [parameter.name for parameter in parameters if parameter.kind != parameter.VAR_KEYWORD]
    assert described(owner, "Parameters") == named[1:]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_types_that_functions_return_are_public(name):
    def ours(annotation):
        if getattr(annotation, "__module__", "").startswith("swiss_gsims"):
            yield annotation
        for argument in typing.get_args(annotation):
            yield from ours(argument)

    assert set(ours(inspect.signature(FUNCTIONS[name]).return_annotation)) <= set(CLASSES.values())
