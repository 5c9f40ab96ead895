"""How many tagged fish survive each reach, when not all of them are detected."""
