- rule:
    name: F001
    message: Wrap lines at 100 characters.
    flags: re.MULTILINE
    patterns:
      - ^.{101,}$
