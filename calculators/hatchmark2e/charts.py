from calculators.common.phos_estimates import charts

__all__ = ["charts"]
