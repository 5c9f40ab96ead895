"""A first group and its control: their column in a file, and their names."""

from fishtools.tables import Table, Wanted, Words
from fishtools.web.schema.fields import Text

CONTROL_WORDS = "control controls inriver river migrant migrants usual standard reference"
_TREATED_WORDS = "t treated treatment transported transport barged test"
_LONGEST_NAME = 40
NAMES = ("group_name", "control_name")


def group_column(*headings: str) -> Wanted:
    return Wanted(
        "group",
        "Group",
        "category",
        Words(headings),
        meanings=dict.fromkeys(_TREATED_WORDS.split(), "treated")
        | dict.fromkeys(("c", "untreated", *CONTROL_WORDS.split()), "control"),
        names_groups=True,
    )


def name_fields(first: str, control: str, folded: bool = False) -> tuple[Text, Text]:
    """`first` and `control` are examples of names."""

    def field(whose: str, example: str) -> Text:
        hint = f"Optional, such as {example}."
        return Text(f"Name of the {whose}", hint, limit=_LONGEST_NAME, folded=folded)

    return field("first group", first), field("control", control)


def names_in(table: Table) -> dict[str, str | None]:
    """What the file calls the two groups."""
    names = {}
    for name, meaning in zip(NAMES, ("treated", "control"), strict=True):
        texts = [text for text, each in table.codes["group"].items() if each == meaning]
        names[name] = " + ".join(texts)[:_LONGEST_NAME].strip() or None
    return names
