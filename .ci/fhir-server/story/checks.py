"""How the story speaks, and how it fails."""


class Failure(Exception):
    """Something is not as the story expects."""


def say(text):
    print("   " + text)


def expect(what, found, wanted):
    if found != wanted:
        raise Failure(f"{what}\n  wanted: {wanted}\n  found:  {found}")


def expect_rounded(what, found, exact):
    """Expects the Decimal `found` to be `exact`, rounded to as many decimals as it has, which must be two or more."""
    decimals = -found.as_tuple().exponent
    # Beyond nine decimals, two ways to compute a number may differ.
    if decimals < 2 or abs(float(found) - exact) > 0.5 * 10 ** -min(decimals, 9):
        raise Failure(f"{what}\n  wanted: {exact}, rounded\n  found:  {found}")
