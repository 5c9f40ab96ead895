from calculators.common.phos import surveys
from fishtools.web.schema.columns import Column


class Hatchmark2Form(surveys.GroupsForm):
    hatchery_spawners = Column(surveys.HATCHERY_SPAWNERS)
    mark_rate = Column(surveys.MARK_RATE)
    tag_rate = Column(surveys.TAG_RATE)
    wild_spawners = surveys.WILD_SPAWNERS
    sample_rate = surveys.SAMPLE_RATE
