"""How the story speaks, and how it fails."""


class Failure(Exception):
    """Something is not as the story expects."""


def say(text):
    print("   " + text)


def expect(what, found, wanted):
    if found != wanted:
        raise Failure(f"{what}\n  wanted: {wanted}\n  found:  {found}")
