"""Study-design calculators for salmon biologists."""

__version__ = "1.2.0"
