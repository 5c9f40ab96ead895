"""The two models that a calculator may answer by, and which figures belong to each."""

from collections.abc import Sequence
from dataclasses import dataclass

MODEL = "model"
PUBLISHED, REALISTIC = "published", "realistic"
# The name of a choice, and one of its options.
Condition = tuple[str, str]


@dataclass(frozen=True)
class Estimate:
    """The name of a figure, and what the names of its interval and p-value start with.

    `how` sets it apart from the model's usual estimate.
    """

    name: str
    prefix: str = ""
    how: str = ""


@dataclass(frozen=True)
class Model:
    """One way of answering.

    `key_figures` are the answer, the leading one first; those that a result lacks are passed over.
    `prefix` starts the names of the figures that have a twin in the other model. Of `estimates`,
    the first that has an interval stands for a set of data. `scope` is a sentence on what the
    leading figure speaks of, where that could be mistaken.
    """

    label: str
    key_figures: Sequence[str]
    prefix: str = ""
    estimates: Sequence[Estimate] = ()
    scope: str = ""


@dataclass(frozen=True)
class Models:
    """`flaw` says how the published one misleads. `usual` answers a link that names neither.

    Where `only_with` does not hold there is one model, with the calculator's own `key_figures`.
    """

    realistic: Model
    published: Model
    flaw: str
    usual: str = REALISTIC
    only_with: Condition | None = None

    def __getitem__(self, name: str) -> Model:
        return {REALISTIC: self.realistic, PUBLISHED: self.published}[name]

    @property
    def labels(self) -> dict[str, str]:
        return {name: self[name].label for name in (REALISTIC, PUBLISHED)}

    def reporting(self, figure: str) -> str | None:
        """The model whose answer has this figure, if only one's does."""
        names = [name for name in self.labels if figure in self[name].key_figures]
        return names[0] if len(names) == 1 else None


def opposite(model: str) -> str:
    return PUBLISHED if model == REALISTIC else REALISTIC


WITH_REAL_VARIATION, AS_PUBLISHED = "With real variation", "As published"
