"""The modules of releases 1.0 and 1.1, which old scripts import and old pickles name."""

import importlib
import sys
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec

# Each old module: the package, and then the modules in it, that hold its names.
MOVED = {
    "baci_model": ("before_after", "baci_model", "baci", "arguments"),
    "baci_simulation": ("before_after", "baci_simulation", "baci2"),
    "broods": ("before_after", "broods"),
    "budget_search": ("budget", "search"),
    "calculation": ("core", "calculation"),
    "carcasses": ("phos", "hatchmarke"),
    "costs": ("budget", "costs"),
    "domains": ("core", "domains", "arguments"),
    "drift": ("before_after", "drift"),
    "drift_plan": ("before_after", "drift_plan"),
    "families": ("reproductive_success", "families"),
    "long_run": ("core", "long_run"),
    "marks_estimate": ("phos", "hatchmark2e"),
    "marks_model": ("phos", "marks_model"),
    "marks_plan": ("phos", "marks_plans", "hatchmark", "hatchmark2"),
    "outliers": ("before_after", "outliers"),
    "paired_sites": ("before_after", "paired"),
    "pbt_costs": ("budget", "hatchpbt"),
    "pbt_estimate": ("phos", "hatchpbte"),
    "pbt_fit": ("phos", "pbt_fit"),
    "pbt_model": ("phos", "pbt_model"),
    "pbt_plan": ("phos", "hatchpbt"),
    "phos_estimates": ("phos", "estimates", "arguments"),
    "phos_profile": ("phos", "profile"),
    "power": ("core", "power"),
    "results": ("core", "results"),
    "ricker_estimate": ("before_after", "rickershift"),
    "ricker_plan": ("before_after", "baricker", "ricker_model"),
    "rounding": ("core", "rounding"),
    "rrs_estimate": ("reproductive_success", "estimates", "rrse", "rrs2e"),
    "rrs_fit": ("reproductive_success", "fit"),
    "rrs_model": ("reproductive_success", "model"),
    "rrs_plan": ("reproductive_success", "plans", "needs", "rrs", "rrs2"),
    "rrs_sampling": ("reproductive_success", "distribution"),
    "rrs_score": ("reproductive_success", "score"),
    "sampling": ("core", "sampling"),
    "search": ("core", "search"),
    "significance": ("core", "significance"),
    "sites_estimate": ("before_after", "bacishift"),
    "smolt_years": ("smolt_survival", "sar2", "tmratio2"),
    "smolts": ("smolt_survival", "transport", "sar", "binomial", "tmratio", "tmdesign"),
    "wording": ("core", "wording"),
    "yearly_costs": ("budget", "yearly", "rrs2", "paired", "baci", "tmratio2"),
}
RENAMED = {"costs": {"Choice": "Candidate"}}


def keep_old_modules(package: str) -> None:
    """Make each old module importable, and an attribute of the package."""
    for old, (family, *modules) in MOVED.items():
        stand_in = module_from_spec(ModuleSpec(f"{package}.{old}", loader=None))
        names = vars(stand_in)
        for module in modules:
            held = vars(importlib.import_module(f"{package}.{family}.{module}"))
            names.update({name: held[name] for name in held if not name.startswith("__")})
        names.update({was: names[now] for was, now in RENAMED.get(old, {}).items()})
        sys.modules[stand_in.__name__] = stand_in
        setattr(sys.modules[package], old, stand_in)
