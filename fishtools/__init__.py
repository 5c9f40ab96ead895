"""Study-design calculators for salmon biologists."""

__version__ = "1.1.0"
