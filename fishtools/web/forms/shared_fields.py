"""The inputs that many calculators have. Each gets those that its function takes."""

import copy
from typing import cast

from django import forms

from fishtools.stats.core.calculation import Signature
from fishtools.web.schema.fields import NO_DEFAULT, Input, Notes, Number, Radios, Select, Text
from fishtools.web.schema.models import MODEL, Models

SOURCE_LENGTH = 4000
METHODS = {"formula": "Formula", "exact": "Exact", "simulation": "Simulation"}
ALTERNATIVES = {
    "two-sided": "Two-sided: a loss or a gain",
    "less": "One-sided: only a loss",
    "greater": "One-sided: only a gain",
}


class SharedFields(forms.Form):
    # Inputs, other than the table's columns, that a file fills in.
    from_file: tuple[str, ...] = ()
    # Inputs that another calculator works out from the user's own data.
    from_pilot: tuple[str, ...] = ()

    target_power = Number("Target power", percent=True)
    target_cv = Number("Target CV", percent=True)
    alpha = Number("Significance level", symbol="α", percent=True, folded=True)
    alternative = Select("Test", labels=ALTERNATIVES, folded=True)
    method = Select("Method", labels=METHODS, aliases=["type"], folded=True)
    simulations = Number("Simulations", aliases=["NSIM", "Nsim", "Nsims", "NBOOT"], folded=True)
    seed = Number("Random seed", folded=True)
    title = Text("Stock or study", "Optional. Names the result.")
    source = Notes("Source", "How the data were read from a file.", limit=SOURCE_LENGTH)
    pilot = Notes("Variances from", "The user’s own data, where the variances came from those.")

    @classmethod
    def fields_for(cls, signature: Signature, models: Models | None) -> dict[str, Input]:
        """The calculator's own fields, then the shared ones that apply, bound to their domains.

        An argument's hint comes from the statistics, unless its field says how to type it.
        """
        declared = cast(dict[str, Input], cls.declared_fields)
        shared = SharedFields.declared_fields
        names = [name for name in declared if name not in shared]
        names += [name for name in shared if name in signature.domains] + ["title"]
        if cls.from_file or any(field.is_column for field in declared.values()):
            names.append("source")
        if cls.from_pilot:
            names.append("pilot")
        fields: dict[str, Input] = {}
        if models:  # first, so that a link cut short cannot lose it unnoticed
            hint = "Which figures are the answer. It changes none of them."
            fields[MODEL] = Radios("Model", hint, labels=models.labels, only_with=models.only_with)
        fields |= {name: copy.deepcopy(declared[name]) for name in names}
        for name, field in fields.items():
            domain = signature.domains.get(name)
            field.bind(name, domain, signature.defaults.get(name, NO_DEFAULT) if domain else None)
            if domain and not field.help_text:
                field.help_text = signature.about[name].on_a_form
        return fields
