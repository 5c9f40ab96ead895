"""Simulated files that invite a wrong number, with what the reader must make of each."""

import io
import zipfile

from tests.tables.test_reader import FILES
from tests.tables.workbooks import workbook
from tests.web.simulated_files import (
    BROODS,
    RECRUITS,
    SITES,
    VALUES,
    YEARS,
    across,
    csv,
    fish,
    long,
    wide,
)

INTACT = fish("clip", (12, "AD"), (8, "AI"))
TOTALS = csv(
    "year,origin,est",
    [(2018, "hos", 30), (2018, "nos", 270.4), (2019, "hos", 50), (2019, "nos", 150)],
)
PLACES = fish(
    "Location Code,clip", (8, "Ash", "Y"), (2, "Ash", "N"), (1, "Elm", "Y"), (9, "Elm", "N")
)
TRAPPED = csv(
    "Basin,Year,trap_marked,jack_marked,trap_unmarked,jack_unmarked",
    [(basin, 2018 + n, 30 + n, 1, 70, 2) for basin in ("Ash", "Elm") for n in (0, 1)],
)
ONE_YEAR = csv(
    "Survey_Population,I.H,I.MS,Year",
    [("Ash", 16, 69, 2020), ("Elm", 11, 59, 2020), ("Yew", 0, 0, 2020)],
)
BY_AGE = csv(
    "River,BroodYear,Class,Age,OfAge,Total_Recruits,Parents_BroodYear",
    [
        (river, y, label, age, part, sum(p for _, a, p in ages if y + a < 2021), s)
        for river in ("Ash", "Elm")
        for y, s, r in BROODS
        for ages in [[("1.2", 4, r // 10), ("1.3", 5, r // 2), ("2.2", 5, 4 * r // 10)]]
        for label, age, part in ages
        if y + age < 2021
    ],
)
TWO_ROWS = [
    ["Year", "Ash", "", "Elm", "", "Yew", ""],
    ["", *["Esc", "Run"] * 3],
    *(
        [y, *(n for v in row for n in (v, v + 40))]
        for y, *row in zip(YEARS, *SITES.values(), strict=True)
    ),
]
MILES = long("Survey_Population,Year,miles,Y2", lambda s, y, v: (s, y, 12.5 + len(s), v))
RESTORED = long(
    "site,year,smolts,treatment",
    lambda s, y, v: (s, y, v, "restoration" if s == "Ash" else "control"),
)
SEXES = csv(
    "sex,origin,offspring", [(s, o, n * s) for s in (1, 2) for o in "HW" for n in (0, 3, 4)]
)
THREE_SITES = {"site": list(SITES), "value": VALUES}
LISTED_YEARS = ",".join(map(str, YEARS))


def counts(sampled, marked):
    return {"sampled": sampled, "marked": marked}


def groups(*names):
    rows = [(y, name, 9000, 50 + 40 * n + y % 7) for y in YEARS for n, name in enumerate(names)]
    return csv("year,group,released,adults", rows)


def hidden_column(book, sheet):
    sheet.set_column(3, 3, None, None, {"hidden": True})


def survivals():
    def adjust(book, sheet):
        percent = book.add_format({"num_format": "0.0%"})
        for row, values in enumerate(SITES.values(), 1):
            sheet.write_row(row, 1, [value / 1000 for value in values], percent)

    return workbook(adjust=adjust, Data=[["site", *YEARS], *([site] for site in SITES)])


def repacked(content, name, change):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(packed, "w") as new:
        for each in old.namelist():
            new.writestr(each, change(old.read(each).decode()) if each == name else old.read(each))
    return packed.getvalue()


def ods_ending_in(cell):
    def cells(row):
        return "".join(
            f'<table:table-cell office:value-type="string">'
            f"<text:p>{each}</text:p></table:table-cell>"
            for each in row
        )

    rows = [*map(cells, [("year", "spawners", "recruits"), *BROODS]), cells((2017, 900)) + cell]
    body = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    sheet = (
        f'<office:spreadsheet><table:table table:name="A">{body}</table:table></office:spreadsheet>'
    )
    return repacked((FILES / "simulated-series.ods").read_bytes(), "content.xml", lambda _: sheet)


# The calculator, the file, the options, the inputs that it must give, and words of its doubts.
READ = {
    "sex beside the clip": (
        "hatchmarke",
        fish("sex,clip", (2, "M", "AD"), (8, "M", "UM"), (10, "F", "UM")),
        {},
        counts([20], [2]),
        "",
    ),
    "a code that is given": (
        "hatchmarke",
        INTACT,
        {"code_clip": "AI=unmarked"},
        counts([20], [12]),
        "",
    ),
    "a blank that is given": (
        "hatchmarke",
        fish("clip", (3, "AD"), (7, "")),
        {"code_clip": "(blank)=unmarked"},
        counts([10], [3]),
        "",
    ),
    "a rare code": (
        "hatchmarke",
        fish("clip", (5, "AD"), (15, "UM"), (1, "ZZ")),
        {},
        counts([20], [5]),
        "“ZZ” is not known",
    ),
    "totals with their count": (
        "hatchmarke",
        TOTALS,
        {"column_count": "est"},
        counts([300, 200], [30, 50]),
        "",
    ),
    "counts of none": (
        "hatchmarke",
        fish("count,ad_clip", (2, 1, "TRUE"), (8, 1, "FALSE"), (10, 0, "TRUE")),
        {},
        counts([10], [2]),
        "",
    ),
    "counts of several": (
        "hatchmarke",
        fish("count,ad_clip", (1, 2, "yes"), (3, 1, "yes"), (10, 2, "no")),
        {},
        counts([25], [5]),
        "",
    ),
    "a column that could weigh the rows": (
        "hatchmarke",
        fish("clip,est", (3, "Y", 12), (5, "N", 90)),
        {},
        counts([8], [3]),
        "“est” could be a count",
    ),
    "years beside their errors": (
        "bacishift",
        csv(f"site,{LISTED_YEARS},2011 SE,2012 SE", [(s, *v, 3, 4) for s, v in SITES.items()]),
        {},
        THREE_SITES,
        "",
    ),
    "a total of more sites": (
        "bacishift",
        wide(Basin_total=[900, 700, 400, 950, 610, 820]),
        {},
        THREE_SITES,
        "headed as a total",
    ),
    "places": ("hatchmarke", PLACES, {}, counts([20], [9]), "“Location Code” were used together"),
    "places pooled": ("hatchmarke", PLACES, {"pool": "Location Code"}, counts([20], [9]), ""),
    "one place": ("hatchmarke", PLACES, {"only": "Location Code=Ash"}, counts([10], [8]), ""),
    "either place": (
        "hatchmarke",
        PLACES + "\nf99,Yew,Y",
        {"only": ["Location Code=Ash", "Location Code=Elm"]},
        counts([20], [9]),
        "",
    ),
    "an empty column of types": (
        "hatchmarke",
        fish("External Marks,Tag Type", (4, "Clipped", ""), (16, "Unclipped", "")),
        {},
        counts([20], [4]),
        "read as clip",
    ),
    "an absent fin": (
        "hatchmarke",
        fish("adipose", (4, "Absent"), (16, "Present")),
        {},
        counts([20], [4]),
        "“Absent” was taken as marked",
    ),
    "a fin that is there": (
        "hatchmarke",
        fish("adipose_present", (4, "N"), (16, "Y")),
        {"column_clip": "adipose_present"},
        counts([20], [4]),
        "“N” was taken as marked",
    ),
    "dates for years": (
        "hatchmarke",
        fish("date,clip", (3, "10/2/2019", "Y"), (5, "10/4/2020", "N")),
        {"column_year": "date"},
        counts([3, 5], [3, 0]),
        "",
    ),
    "dates over several years": (
        "hatchmarke",
        fish("date,clip", (3, "10/2/2019", "Y"), (5, "10/4/2020", "N")),
        {},
        counts([8], [3]),
        "“date” spans 2",
    ),
    "marked and unmarked": (
        "hatchmarke",
        "year,marked,unmarked\n2018,12,88\n2019,0,0\n2020,30,70",
        {},
        counts([100, 100], [12, 30]),
        "",
    ),
    "marked and unmarked, chosen": (
        "hatchmarke",
        TRAPPED,
        {"only": "Basin=Elm", "column_marked": "trap_marked", "column_unmarked": "trap_unmarked"},
        counts([100, 101], [30, 31]),
        "",
    ),
    "one of a year's populations": (
        "hatchmarke",
        ONE_YEAR,
        {"only": "Survey_Population=Ash", "column_marked": "I.H", "column_sampled": "I.MS"},
        counts([69], [16]),
        "",
    ),
    "populations added up": (
        "hatchmarke",
        ONE_YEAR,
        {"pool": "Survey_Population", "column_marked": "I.H", "column_sampled": "I.MS"},
        counts([128], [27]),
        "",
    ),
    "a total on each age": (
        "rickershift",
        csv(
            "brood_year,age,spawners,total_recruits",
            [(y, a, s, r) for y, s, r in BROODS for a in (4, 5)],
        ),
        {},
        {"recruits": RECRUITS},
        "counted once",
    ),
    "a total on each age class": (
        "rickershift",
        BY_AGE,
        {"only": "River=Elm", "column_spawners": "Parents_BroodYear"},
        {"recruits": [*RECRUITS[:5], 200], "leave_out": [2016]},
        "counted once",
    ),
    "provisional years": (
        "rickershift",
        csv("year,spawners,recruits", [(f"[{y}]", s, r) for y, s, r in BROODS]),
        {},
        {"brood_year": YEARS},
        "",
    ),
    "a yield": (
        "rickershift",
        csv("year,spawners,return,yield", [(y, s, r, r - s) for y, s, r in BROODS]),
        {},
        {"recruits": RECRUITS},
        "",
    ),
    "an empty formula": (
        "rickershift",
        ods_ending_in('<table:table-cell table:formula="of:=X"><text:p/></table:table-cell>'),
        {},
        {"recruits": RECRUITS},
        "missing",
    ),
    "a formula's #N/A": (
        "rickershift",
        ods_ending_in(
            '<table:table-cell table:formula="of:=NA()" office:value-type="string" '
            'calcext:value-type="error"><text:p>#N/A</text:p></table:table-cell>'
        ),
        {},
        {"recruits": RECRUITS},
        "missing",
    ),
    "a long table": ("bacishift", MILES.replace("Y2", "redds"), {}, THREE_SITES, "read as site"),
    "a long table's value": (
        "bacishift",
        MILES,
        {"column_value": "Y2"},
        THREE_SITES,
        "read as site",
    ),
    "one measure of two": (
        "bacishift",
        workbook(Data=TWO_ROWS),
        {"column_value": ["Ash Esc", "Elm Esc", "Yew Esc"]},
        THREE_SITES,
        "Rows 1 and 2 were joined",
    ),
    "sites named like summaries": (
        "bacishift",
        wide().replace("Elm", "SE Fork").replace("Yew", "Canal.Total"),
        {},
        {"site": ["Ash", "SE Fork", "Canal.Total"]},
        "taken for a site",
    ),
    "a site's row named like a total": (
        "bacishift",
        long().replace("Yew", "Canal total"),
        {},
        {"value": VALUES},
        "suggests a total",
    ),
    "a sum of sites": (
        "bacishift",
        wide(All=list(map(sum, zip(*SITES.values(), strict=True)))),
        {},
        THREE_SITES,
        "“All” was left out, as it is the sum",
    ),
    "row numbers": (
        "bacishift",
        wide(X=range(1, 7)),
        {},
        THREE_SITES,
        "“X” was left out, as it numbers",
    ),
    "a site's error": (
        "bacishift",
        wide(Ash_se=[9, 7, 8, 6, 9, 4]),
        {},
        THREE_SITES,
        "it describes “Ash”",
    ),
    "a site with no counts": (
        "bacishift",
        across(f"site,{LISTED_YEARS}", {"Dry": ["NA"] * 6} | SITES),
        {},
        {"site": ["Dry", *SITES], "year": YEARS},
        "",
    ),
    "spaces in quotes": (
        "bacishift",
        long(
            '"ESU","POP2","SPAWNINGYEAR","final_abundance"',
            lambda s, y, v: ('"Salmon, coho (North ESU)"', f'"{s} River - fall coho"', y, v),
        ),
        {},
        {"value": VALUES},
        "going by its values",
    ),
    "a footnote under sites": (
        "bacishift",
        across(f"site,{LISTED_YEARS}") + "\nSource: simulated",
        {},
        THREE_SITES,
        "",
    ),
    "facts above the table": (
        "bacishift",
        "Agency,None\nUpdated,2021\n\n" + long(),
        {},
        THREE_SITES,
        "above it were skipped",
    ),
    "R's years": (
        "bacishift",
        across(",".join(["site", *(f"X{y}" for y in YEARS)])),
        {},
        THREE_SITES | {"year": YEARS},
        "",
    ),
    "staggered sites": (
        "bacishift",
        long(
            "site,year,value,period",
            lambda s, y, v: (s, y, v, "after" if y > 2013 + (s == "Elm") else "before"),
        ),
        {"treated": "Ash"},
        {"first_year_after": 2014},
        "same year",
    ),
    "a label for treatment": (
        "bacishift",
        RESTORED,
        {"code_treatment": "restoration=treated", "first_year_after": 2014},
        {"treated": ["Ash"]},
        "",
    ),
    "a hidden column": (
        "bacishift",
        workbook(adjust=hidden_column, Data=[r.split(",") for r in wide().split("\n")]),
        {},
        THREE_SITES,
        "hidden in the spreadsheet: “Yew”",
    ),
    "another alphabet": (
        "bacishift",
        across(f"site,{LISTED_YEARS}").replace("Ash", "黑龙江上游").encode("gbk"),
        {},
        {"value": VALUES},
        "how its letters are encoded",
    ),
    "percentages": (
        "bacishift",
        survivals(),
        {},
        {"value": [value / 1000 for value in VALUES]},
        "",
    ),
    "seasons added up": (
        "bacishift",
        long("site,year,value,season", lambda s, y, v: (s, y, v - 9, f"fall\n{s},{y},9,spring")),
        {"pool": "season"},
        THREE_SITES,
        "",
    ),
    "the untreated first": (
        "sar2",
        groups("untreated", "treated"),
        {},
        {
            "group_name": "treated",
            "control_name": "untreated",
            "control_adults": [50 + y % 7 for y in YEARS],
        },
        "",
    ),
    "groups with any names": (
        "sar2",
        groups("A", "B"),
        {},
        {"control_name": "B"},
        "“B” was taken as control",
    ),
    "a control that is given": (
        "sar2",
        groups("A", "B", "C"),
        {"code_group": ["A=control", "B=treated", "C=unknown"]},
        {"group_name": "B", "control_name": "A"},
        "",
    ),
    "years with no adults yet": (
        "sar2",
        "year,released,adults,ocean2,ocean3\n2010,9000,100,70,30\n2011,9000,200,150,50\n2012,9000,60,40,20\n2013,9000,80,80,NA\n2014,9000,0,NA,NA",
        {},
        {"adults": [100, 200, 60]},
        "",
    ),
    "fractions": (
        "sar2",
        "year,released,adults\n2010,20150.4,310.6\n2011,18040.9,150.2",
        {},
        {"released": [20150, 18041], "adults": [311, 150]},
        "",
    ),
    "a gap in the control": (
        "sar2",
        "year,released,adults,control_released,control_adults\n2010,900,10,800,6\n2011,900,15,NA,7\n2012,900,9,800,5",
        {},
        {"year": ["2010", "2012"]},
        "",
    ),
    "tagged fish": (
        "sar2",
        fish(
            "year,adult_return",
            *((n, y, back) for y in (2010, 2011) for n, back in ((2, 1), (18, 0))),
        ),
        {},
        {"released": [20, 20], "adults": [2, 2]},
        "",
    ),
    "numbered sexes": (
        "rrse",
        SEXES,
        {"code_sex": ["2=female", "1=male"]},
        {"wild_progeny": 14},
        "",
    ),
    "counted parents": (
        "rrse",
        "origin,offspring,Number of parents\nW,0,50\nW,2,30\nH,0,9\nH,1,4",
        {},
        {"wild_parents": 80, "wild_progeny": 60},
        "as many fish as",
    ),
}

# The calculator, the file, the option that is asked for, one of its candidates, and some words.
ASKED = {
    "an unknown code": ("hatchmarke", INTACT, "code_clip", "AI=unmarked", "“AI”"),
    "none as a code": (
        "hatchmarke",
        fish("clip", (80, "AD"), (20, "None")),
        "code_clip",
        "None=unmarked",
        "“None”",
    ),
    "blanks beside one kind": (
        "hatchmarke",
        fish("clip", (3, "AD"), (7, "")),
        "code_clip",
        "(blank)=unmarked",
        "7 rows",
    ),
    "sex beside an otolith": (
        "hatchmarke",
        fish("sex,otolith_mark_present", (2, "M", "YES"), (8, "M", "NO"), (10, "F", "NO")),
        "column_origin",
        "otolith_mark_present",
        "No column",
    ),
    "totals": ("hatchmarke", TOTALS, "column_count", "est", "totals and not single fish"),
    "a year's populations": (
        "hatchmarke",
        ONE_YEAR,
        "only",
        "Survey_Population=Ash",
        "several stocks",
    ),
    "a series with a flag": (
        "hatchmarke",
        csv("year,n_W,n_H,fitted", [(y, s, y % 7, y > 2013) for y, s, _ in BROODS]),
        "column_marked",
        "n_H",
        "No column",
    ),
    "shares of ages": (
        "rickershift",
        csv("year,escapement,age4,age5", [(y, s, y % 50, 100 - y % 50) for y, s, _ in BROODS]),
        "column_recruits",
        "age4 + age5",
        "add up to 100",
    ),
    "the same year's run": (
        "rickershift",
        csv("year,spawners,harvest,return", [(y, s, r - s, r) for y, s, r in BROODS]),
        "column_recruits",
        "return",
        "“spawners” plus “harvest”",
    ),
    "rivers and not ages": ("rickershift", BY_AGE, "only", "River=Ash", "“River”"),
    "miles or redds": ("bacishift", MILES, "column_value", "Y2", "not clear"),
    "two rows of headings": (
        "bacishift",
        workbook(Data=TWO_ROWS),
        "column_value",
        "Ash Run + Elm Run + Yew Run",
        "not clear",
    ),
    "measures above sites": (
        "bacishift",
        csv(",Esc,,,Run,,\nYear,Ash,Elm,Yew,Ash,Elm,Yew", TWO_ROWS[2:]),
        "column_value",
        "Run Ash + Run Elm + Run Yew",
        "not clear",
    ),
    "an unknown treatment": (
        "bacishift",
        RESTORED,
        "code_treatment",
        "restoration=treated",
        "“restoration”",
    ),
    "daily counts": (
        "bacishift",
        long("site,year,value,date", lambda s, y, v: (s, y, v, f"{y}-05-01\n{s},{y},9,{y}-05-02")),
        "pool",
        "date",
        "added up",
    ),
    "three groups": (
        "sar2",
        groups("barged", "transported", "in-river"),
        "code_group",
        "barged=unknown",
        "“barged”",
    ),
    "numbered sexes": ("rrse", SEXES, "code_sex", "1=female", "“1”, “2”"),
}
