"""The logic trees of ground motion and of earthquake rates, as NRML."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from lxml import etree

from swiss_gsims.errors import InputError
from swiss_gsims.files import nrml
from swiss_gsims.files.text import read_bytes

if TYPE_CHECKING:
    from swiss_gsims.gsim.logic_tree import Tree


def write_gsim_tree(tree: "Tree", path: Path) -> None:
    """Write one branch set for each tectonic region."""
    root = nrml.document()
    logic_tree = nrml.add(root, "logicTree", logicTreeID="ground_motion")
    for number, (region, branches) in enumerate(tree.items(), start=1):
        branch_set = nrml.add(
            logic_tree,
            "logicTreeBranchSet",
            uncertaintyType="gmpeModel",
            branchSetID=f"region{number}",
            applyToTectonicRegionType=region,
        )
        for index, branch in enumerate(branches, start=1):
            _add_branch(branch_set, f"r{number}b{index}", branch.text, branch.weight)
    nrml.write(root, path)


def copy_tables(tree: "Tree", directory: Path) -> None:
    """Copy the files that a tree's GSIMs read to the folder of its XML, where the engine looks for them."""
    for file in {
        file.name: file for branches in tree.values() for branch in branches for file in branch.files
    }.values():
        copy, content = directory / file.name, read_bytes(file)
        if copy.exists() and copy.read_bytes() != content:
            raise InputError(f"{file}: the output has another {file.name} already. Rename one of them.")
        copy.write_bytes(content)


def write_source_tree(weights: Mapping[str, float], path: Path) -> None:
    """Write one branch for each source model, given as file name and weight."""
    root = nrml.document()
    logic_tree = nrml.add(root, "logicTree", logicTreeID="earthquake_rates")
    branch_set = nrml.add(
        logic_tree, "logicTreeBranchSet", uncertaintyType="sourceModel", branchSetID="rates"
    )
    for file_name, weight in weights.items():
        _add_branch(branch_set, Path(file_name).stem, file_name, weight)
    nrml.write(root, path)


def identifier(name: str) -> str:
    """A name in the letters that the engine allows in IDs and in the file names of a tree.

    >>> identifier("p2.5")
    'p2_5'
    """
    return re.sub(r"[^A-Za-z0-9_-]", "_", name)


def _add_branch(branch_set: etree._Element, name: str, model: str, weight: float) -> None:
    branch = nrml.add(branch_set, "logicTreeBranch", branchID=name)
    nrml.add(branch, "uncertaintyModel", model)
    nrml.add(branch, "uncertaintyWeight", float(weight))
