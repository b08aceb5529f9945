"""Turning what a user calls MODEL into a rate model."""

from pathlib import Path
from typing import TYPE_CHECKING

from swiss_gsims.errors import InputError
from swiss_gsims.progress import Progress, silent
from swiss_gsims.seismicity.rate_model import RateModel
from swiss_gsims.seismicity.storage import load_rate_model

if TYPE_CHECKING:
    from swiss_gsims.seismicity.fitting.building import Build

EMBEDDED = Path(__file__).resolve().parents[1] / "data" / "refit.npz"


def load_model(spec: str | Path = "refit", progress: Progress = silent) -> RateModel:
    """Load a rate model, or fit one.

    Parameters
    ----------
    spec : str or Path
        ``"refit"``, ``"published"``, a model file (``.toml``), a stored rate model (``.npz``), or else a
        catalogue.
    progress : callable
        Called with the name of a step, the work done and the work in all (0 if unknown).

    Returns
    -------
    RateModel
        The annual earthquake rates.

    Examples
    --------
    >>> load_model("refit").rates.shape[:2]  # branches, cells
    (5, 7705)
    """
    if needs_fitting(spec):
        return fit_model(Path(spec), progress).model
    model = load_rate_model(EMBEDDED if spec in ("refit", "published") else spec)
    if spec != "published":
        return model
    # Imported late, as the fitting code is, so that a stored model loads with numpy alone.
    from swiss_gsims.seismicity.published import published_model

    return published_model(model)


def needs_fitting(spec: str | Path) -> bool:
    """Whether ``spec`` is a model file or a catalogue."""
    return spec not in ("refit", "published") and Path(spec).suffix.lower() != ".npz"


def fit_model(path: Path, progress: Progress = silent) -> "Build":
    """Fit the model of a model file or of a bare catalogue."""
    from swiss_gsims.seismicity.fitting.building import build_model
    from swiss_gsims.seismicity.model_file.reading import catalogue_model, read_model_file

    if not path.exists():
        raise InputError(
            f"{path}: there is no such file. MODEL is refit, published, a model file (.toml), "
            "a stored rate model (.npz) or a catalogue."
        )
    is_model_file = path.name.lower().endswith((".toml", ".toml.txt"))  # Notepad saves model.toml.txt
    spec, files = read_model_file(path) if is_model_file else catalogue_model(path)
    try:
        return build_model(spec, files, progress)
    except InputError as error:
        if str(error).startswith(str(path)):
            raise
        raise InputError(f"{path}{',' if str(error).startswith('key ') else ':'} {error}") from None
