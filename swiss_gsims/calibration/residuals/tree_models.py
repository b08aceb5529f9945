"""The models of the Swiss logic tree as predictors of recordings, each in the region of the earthquake."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from swiss_gsims.arrays import Floats
from swiss_gsims.catalogue.diagnostics.depths import SHALLOW_KM
from swiss_gsims.files.tabular.table import Texts
from swiss_gsims.geo.regions import is_alpine
from swiss_gsims.gsim.logic_tree import Branch, swiss_tree
from swiss_gsims.gsim.predict import Prediction, predict


@dataclass(frozen=True)
class TreeModel:
    """The branches of one model, such as EF13, by tectonic region."""

    name: str
    branches: Mapping[str, Sequence[Branch]]

    def weight(self, regions: Texts) -> float:
        """Its weight in the tree, averaged over the recordings' regions."""
        weights = {
            region: sum(branch.weight for branch in branches) for region, branches in self.branches.items()
        }
        return float(np.mean([weights[region] for region in regions]))

    def predict(self, imts: Sequence[str], regions: Texts, context: Mapping[str, Floats]) -> Prediction:
        """The weighted mean of the branches' ln medians. Their spread joins the between-event scatter."""
        moments = np.empty((3, len(imts), len(regions)))
        for region in np.unique(regions):
            rows, branches = regions == region, self.branches[region]
            part = {name: values[rows] for name, values in context.items()}
            ln_mean, _, tau, phi = np.stack(
                [predict(b.instantiate(), imts, **part) for b in branches], axis=1
            )
            weights = [branch.weight for branch in branches]
            centre = np.average(ln_mean, axis=0, weights=weights)
            terms = [ln_mean, tau**2 + (ln_mean - centre) ** 2, phi**2]
            moments[:, :, rows] = np.average(terms, axis=1, weights=weights)
        centre, between, within = moments
        return Prediction(centre, np.sqrt(between + within), np.sqrt(between), np.sqrt(within))


def tree_models() -> list[TreeModel]:
    """EF13 and the four adjusted GMPEs, with the mean of the two φSS models."""
    models: dict[str, dict[str, list[Branch]]] = {}
    for region, branches in swiss_tree(sigma="average").items():
        for branch in branches:
            models.setdefault(branch.model, {}).setdefault(region, []).append(branch)
    return [TreeModel(name, branches) for name, branches in models.items()]


def tectonic_regions(lon: Floats, lat: Floats, depth: Floats) -> Texts:
    """The region of the hazard model that each hypocentre lies in.

    >>> tectonic_regions(np.array([7.4, 7.6]), np.array([46.2, 47.6]), np.array([3, 13])).tolist()
    ['Alpine Shallow Crust', 'Foreland Deep Crust']
    """
    sides = np.where(is_alpine(lon, lat), "Alpine", "Foreland").astype(object)
    return sides + np.where(depth < SHALLOW_KM, " Shallow Crust", " Deep Crust").astype(object)
