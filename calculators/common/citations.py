"""The publications that the methods come from."""

from fishtools.web.schema.declarations import Reference

HINRICHSEN_2001 = Reference(
    "Hinrichsen 2001",
    "Hinrichsen, R. A. 2001. High variability in spawner-recruitment data hampers learning. "
    "Canadian Journal of Fisheries and Aquatic Sciences 58:769–776.",
)
HINRICHSEN_2003 = Reference(
    "Hinrichsen 2003",
    "Hinrichsen, R. A. 2003. The power of experiments for estimating the relative reproductive "
    "success of hatchery-origin spawners. Canadian Journal of Fisheries and Aquatic Sciences "
    "60:864–872.",
)
HINRICHSEN_2012 = Reference(
    "Hinrichsen, Sharma and Fisher 2012",
    "Hinrichsen, R. A., R. Sharma and T. R. Fisher. 2012. Precision and accuracy of estimators of "
    "the proportion of hatchery-origin spawners. Transactions of the American Fisheries Society "
    "141:437–454.",
)
HINRICHSEN_2016 = Reference(
    "Hinrichsen et al. 2016",
    "Hinrichsen, Steele, Ackerman, Campbell, Narum, Hess, Young, Shields and Maschhoff. 2016. "
    "Maximum likelihood estimation of the proportion of hatchery-origin fish on spawning grounds "
    "using coded wire tagging and parentage-based tagging. Transactions of the American Fisheries "
    "Society 145:671–686.",
)
KALINOWSKI_2005 = Reference(
    "Kalinowski and Taper 2005",
    "Kalinowski, S. T. and M. L. Taper. 2005. Likelihood-based confidence intervals of relative "
    "fitness for a common experimental design. Canadian Journal of Fisheries and Aquatic Sciences "
    "62:693–699.",
)
LIERMANN_2008 = Reference(
    "Liermann and Roni 2008",
    "Liermann, M. and P. Roni. 2008. More sites or more years? Optimal study design for "
    "monitoring fish response to watershed restoration. North American Journal of Fisheries "
    "Management 28:935–943.",
)
MURDOCH_2010 = Reference(
    "Murdoch et al. 2010",
    "Murdoch, A. R., T. N. Pearsons and T. W. Maitland. 2010. Estimating the spawning escapement "
    "of hatchery- and natural-origin spring Chinook salmon using redd and carcass data. North "
    "American Journal of Fisheries Management. doi:10.1577/M09-071.1.",
)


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
