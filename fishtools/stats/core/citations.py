"""The publications and the original tools that the methods come from."""

HINRICHSEN_2001 = (
    "Hinrichsen, R. A. 2001. High variability in spawner-recruitment data hampers learning. "
    "Canadian Journal of Fisheries and Aquatic Sciences 58:769–776."
)
HINRICHSEN_2003 = (
    "Hinrichsen, R. A. 2003. The power of experiments for estimating the relative reproductive "
    "success of hatchery-origin spawners. Canadian Journal of Fisheries and Aquatic Sciences "
    "60:864–872."
)
HINRICHSEN_2012 = (
    "Hinrichsen, R. A., R. Sharma and T. R. Fisher. 2012. Precision and accuracy of estimators of "
    "the proportion of hatchery-origin spawners. Transactions of the American Fisheries Society "
    "141:437–454."
)
HINRICHSEN_2016 = (
    "Hinrichsen, Steele, Ackerman, Campbell, Narum, Hess, Young, Shields and Maschhoff. 2016. "
    "Maximum likelihood estimation of the proportion of hatchery-origin fish on spawning grounds "
    "using coded wire tagging and parentage-based tagging. Transactions of the American Fisheries "
    "Society 145:671–686."
)
KALINOWSKI_2005 = (
    "Kalinowski, S. T. and M. L. Taper. 2005. Likelihood-based confidence intervals of relative "
    "fitness for a common experimental design. Canadian Journal of Fisheries and Aquatic Sciences "
    "62:693–699."
)
LIERMANN_2008 = (
    "Liermann, M. and P. Roni. 2008. More sites or more years? Optimal study design for "
    "monitoring fish response to watershed restoration. North American Journal of Fisheries "
    "Management 28:935–943."
)
MURDOCH_2010 = (
    "Murdoch, A. R., T. N. Pearsons and T. W. Maitland. 2010. Estimating the spawning escapement "
    "of hatchery- and natural-origin spring Chinook salmon using redd and carcass data. North "
    "American Journal of Fisheries Management. doi:10.1577/M09-071.1."
)
PETERMAN_2000 = (
    "Peterman, Pyper and Grout. 2000. Canadian Journal of Fisheries and Aquatic Sciences "
    "57:181–191."
)
HARVILLE_1974 = "Harville. 1974. Biometrika 61:383–385."
STEWART_OATEN_1986 = "Stewart-Oaten, Murdoch and Parker. 1986. Ecology 67:929–940."
OHAGAN_2005 = "O’Hagan, Stevens and Campbell. 2005. Pharmaceutical Statistics 4:187–201."
CHAPMAN_1951 = (
    "Chapman, D. G. 1951. Some properties of the hypergeometric distribution with applications to "
    "zoological sample censuses. University of California Publications in Statistics 1:131–160."
)
ROBSON_1964 = (
    "Robson, D. S. and H. A. Regier. 1964. Sample size in Petersen mark-recapture experiments. "
    "Transactions of the American Fisheries Society 93:215–226."
)
CARLSON_1998 = (
    "Carlson, S. R., L. G. Coggins and C. O. Swanton. 1998. A simple stratified design for "
    "mark-recapture estimation of salmon smolt abundance. Alaska Fishery Research Bulletin "
    "5:88–102."
)
BURNHAM_1987 = (
    "Burnham, K. P., D. R. Anderson, G. C. White, C. Brownie and K. H. Pollock. 1987. Design and "
    "analysis methods for fish survival experiments based on release-recapture. American "
    "Fisheries Society Monograph 5."
)
HATCHMARK_TOOL = (
    "Hinrichsen, R. A. and R. Sharma. 2022. HatchMark. Tool documentation, onefishtwofish.net."
)
SAR_TOOL = "Hinrichsen, R. A. and C. M. Paulsen. 2011. SAR. Tool documentation, onefishtwofish.net."
BACI_TOOL = "BACI, a tool of onefishtwofish.net."
BACI2_TOOL = "BACI2, a tool of onefishtwofish.net."
TM_TOOL = "T:M, a tool of onefishtwofish.net."
TM_DESIGN_TOOL = "T:M Design, a tool of onefishtwofish.net."
