from fishtools.web.fields import Column, Number
from fishtools.web.forms import CalculatorForm


class Form(CalculatorForm):
    table_title = "Spawner-recruit series"
    row_noun = "year"

    brood_year = Column(Number("Brood year", "The year in which the parents spawned."))
    spawners = Column(
        Number("Spawners", "In any unit. Leave a missing year empty.", symbol="S", of_fish=True)
    )
    recruits = Column(
        Number("Recruits", "The adults or smolts that they produced.", symbol="R", of_fish=True)
    )
    first_year_after = Number(
        "First year after", "The first brood year that the action affects. Empty for pilot data."
    )
