"""``swisshaz logic-tree``"""

import typer

from swiss_gsims.cli import _job_options as options
from swiss_gsims.cli._shared import GROUND_MOTION, OutputFile, Overwrite

PANEL = GROUND_MOTION


def command(
    output: OutputFile,
    sigma: options.Sigma = options.SigmaChoice.branches,
    gsims: options.Gsims = options.GsimsChoice.swiss,
    family: options.Family = options.FamilyChoice.all,
    weights: options.Weights = None,
    overwrite: Overwrite = False,
) -> None:
    """Write the four-region ground-motion logic tree as NRML."""
    from swiss_gsims import swiss_tree, write_logic_tree

    tree = swiss_tree(sigma=sigma, gsims=gsims, family=family, weights=weights)
    write_logic_tree(output, tree, overwrite=overwrite)
    for region, branches in tree.items():
        typer.echo(f"{region}: {len(branches)} branches")
    typer.echo(f"Wrote {output}")
