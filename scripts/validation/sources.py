"""The source models beside SUIhaz2015, beside each other and beside the European models."""

from swiss_gsims.seismicity.models import load_model
from validation import catalogue_joins, faulting, printed_rates, recurrence_fits, refit_gap

TITLE = "Source models"


def section() -> str:
    refit, update, published = map(load_model, ("refit", "refit2022", "published"))
    parts = {
        "What `published` is given": printed_rates.inputs(refit, published),
        "Rates beside SUIhaz2015": printed_rates.checks(refit, published),
        "The refit's hazard against `published`": refit_gap.hazard(refit, update, published),
        "The refit's rates against the official ones": refit_gap.zone_rates(refit, published),
        "Beside SHARE and ESHM20": refit_gap.european_models(refit, update, published),
        "The Alpine Mmax": printed_rates.alpine_mmax(refit),
        "How the catalogues join": catalogue_joins.text(),
        "The estimator": recurrence_fits.estimator(),
        "The prior on b": recurrence_fits.prior(refit),
        "Stress and the Moho": faulting.stress() + faulting.moho(refit),
    }
    return "\n\n".join(f"### {title}\n\n{text.strip()}" for title, text in parts.items())
