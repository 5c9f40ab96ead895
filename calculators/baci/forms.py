from calculators.common.baci import BaciForm as Form

__all__ = ["Form"]
