"""The page on which a user sees how a file was read, and changes it."""
