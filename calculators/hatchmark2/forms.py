from calculators.common import phos
from fishtools.web.fields import Column


class Form(phos.GroupsForm):
    hatchery_spawners = Column(phos.HATCHERY_SPAWNERS)
    mark_rate = Column(phos.MARK_RATE)
    tag_rate = Column(phos.TAG_RATE)
    wild_spawners = phos.WILD_SPAWNERS
    sample_rate = phos.SAMPLE_RATE
