"""The publications that the methods come from, as a paragraph cites them."""

from fishtools.stats.core import citations
from fishtools.web.schema.declarations import Reference

HINRICHSEN_2001 = Reference("Hinrichsen 2001", citations.HINRICHSEN_2001)
HINRICHSEN_2003 = Reference("Hinrichsen 2003", citations.HINRICHSEN_2003)
HINRICHSEN_2012 = Reference("Hinrichsen, Sharma and Fisher 2012", citations.HINRICHSEN_2012)
HINRICHSEN_2016 = Reference("Hinrichsen et al. 2016", citations.HINRICHSEN_2016)
KALINOWSKI_2005 = Reference("Kalinowski and Taper 2005", citations.KALINOWSKI_2005)
LIERMANN_2008 = Reference("Liermann and Roni 2008", citations.LIERMANN_2008)
MURDOCH_2010 = Reference("Murdoch et al. 2010", citations.MURDOCH_2010)
PETERMAN_2000 = Reference("Peterman et al. 2000", citations.PETERMAN_2000)
HARVILLE_1974 = Reference("Harville 1974", citations.HARVILLE_1974)
STEWART_OATEN_1986 = Reference("Stewart-Oaten et al. 1986", citations.STEWART_OATEN_1986)
OHAGAN_2005 = Reference("O’Hagan et al. 2005", citations.OHAGAN_2005)
CHAPMAN_1951 = Reference("Chapman 1951", citations.CHAPMAN_1951)
ROBSON_1964 = Reference("Robson and Regier 1964", citations.ROBSON_1964)
CARLSON_1998 = Reference("Carlson et al. 1998", citations.CARLSON_1998)
BURNHAM_1987 = Reference("Burnham et al. 1987", citations.BURNHAM_1987)
DRIFT_PLAN = (PETERMAN_2000, OHAGAN_2005)
DRIFT_TEST = (STEWART_OATEN_1986, PETERMAN_2000, HARVILLE_1974)


def original_tool(name: str, year: int | None = None, coauthor: str = "") -> Reference:
    """The documentation of one of the original tools."""
    authors = f"Hinrichsen, R. A. and {coauthor}." if coauthor else "Hinrichsen, R. A."
    short = f"Hinrichsen and {coauthor.split()[-1]}" if coauthor else "Hinrichsen"
    if year is None:
        return Reference(
            f"the {name} tool of onefishtwofish.net", f"{name}, a tool of onefishtwofish.net."
        )
    return Reference(
        f"{short} {year}", f"{authors} {year}. {name}. Tool documentation, onefishtwofish.net."
    )
