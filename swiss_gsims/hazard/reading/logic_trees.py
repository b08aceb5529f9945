"""The two logic trees of a job."""

from collections.abc import Iterator
from pathlib import Path

from openquake.hazardlib import valid
from openquake.hazardlib.gsim.base import GMPE

from swiss_gsims.errors import InputError
from swiss_gsims.files.xml import local_name
from swiss_gsims.gsim.families import classify
from swiss_gsims.gsim.predict import parse_gsim
from swiss_gsims.hazard.job import UnsupportedError
from swiss_gsims.hazard.reading.nrml_values import (
    Children,
    Element,
    ElementError,
    NrmlFile,
    check_sum,
    number,
)
from swiss_gsims.results.breakdown import BranchLabel

Branches = list[tuple[GMPE, BranchLabel]]


def read_source_tree(path: Path) -> list[tuple[list[Path], float]]:
    """The files and the weight of each source model."""
    with NrmlFile(path, "logicTree") as tree:
        first, *others = _branch_sets(tree, "sourceModel")
        if others:
            raise ElementError(others[0], "a second branch set of source models", UnsupportedError)
        for name in first.attrib:
            if name.startswith("applyTo"):
                raise ElementError(first, f"{name} on the branch set of source models", UnsupportedError)
        models = []
        for _, model, weight in _branches(first):
            if not (names := (model.text or "").split()):
                raise ElementError(model, "the uncertaintyModel names no file. Add one.")
            models.append(([path.parent / name for name in names], weight))
    return models


def read_gsim_tree(path: Path) -> dict[str, Branches]:
    """The branches of each tectonic region."""
    regions: dict[str, Branches] = {}
    with NrmlFile(path, "logicTree") as tree:
        for branch_set in _branch_sets(tree, "gmpeModel"):
            region = branch_set.get("applyToTectonicRegionType", "")
            if not region or region in regions:
                raise ElementError(branch_set, "give each branch set its own applyToTectonicRegionType.")
            regions[region] = []
            for name, model, weight in _branches(branch_set):
                try:
                    gsim = parse_gsim(valid.to_toml(model) if model.text else "", path.parent)
                except InputError as error:
                    raise ElementError(model, str(error)) from None
                regions[region].append((gsim, label_of(gsim, region, name, weight)))
    return regions


def label_of(gsim: GMPE, region: str, name: str, weight: float) -> BranchLabel:
    parameters = ", ".join(
        line.replace(" = ", "=").replace('"', "") for line in str(gsim).splitlines()[1:] if line
    )
    text = type(gsim).__name__ + (f"({parameters})" if parameters else "")
    return BranchLabel(region, name, text, *classify(gsim), weight)


def _branch_sets(tree: Element, kind: str) -> list[Element]:
    """The branch sets, in or out of the branching levels of older files."""
    branch_sets = list(tree.iter("{*}logicTreeBranchSet"))
    if not branch_sets:
        raise ElementError(tree, "the logic tree has no logicTreeBranchSet. Add one.")
    if (found := branch_sets[0].get("uncertaintyType")) != kind:
        raise ElementError(branch_sets[0], f"uncertaintyType is {found}, not {kind}. Are the trees swapped?")
    for branch_set in branch_sets:
        if (found := branch_set.get("uncertaintyType")) != kind:
            raise ElementError(branch_set, f"the uncertaintyType {found}", UnsupportedError)
    return branch_sets


def _branches(branch_set: Element) -> Iterator[tuple[str, Element, float]]:
    """The ID, model and weight of each branch. The weights sum to exactly one."""
    for branch in branch_set:
        if any(local_name(part) == "uncertaintyWeight" and "imt" in part.attrib for part in branch):
            raise ElementError(branch, "weights that depend on the intensity measure", UnsupportedError)
    weights = [number(Children(branch)["uncertaintyWeight"], low=0, high=1) for branch in branch_set]
    check_sum(branch_set, weights)
    for branch, weight in zip(branch_set, weights, strict=True):
        yield branch.get("branchID", ""), Children(branch)["uncertaintyModel"], weight / sum(weights)
