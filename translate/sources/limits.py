"""The stated limits on input. Each is well above what published files need."""

from ..errors import LimitError

MIB = 1 << 20

FILE_BYTES = 2048 * MIB
# A compressed file may unpack to the larger of these. Real ontologies reach a ratio of about 30.
UNPACKED_BYTES = 256 * MIB
UNPACKED_RATIO = 200
# XML entities may add the larger of these to a file.
ENTITY_BYTES = 16 * MIB
ENTITY_RATIO = 10
NESTING = 100
# Older tools write a list as one XML element within another, two levels to a member.
XML_NESTING = 5000
# Shared blank nodes can spell a huge expression in a few triples.
EXPRESSION_PARTS = 500_000
EXPRESSION_PARTS_PER_NODE = 20
COUNT_DIGITS = 100
IMPORTS = 500
DOWNLOAD_BYTES = 512 * MIB
DOWNLOAD_SECONDS = 120.0
SILENCE_SECONDS = 20.0

# Not a limit on input. Past this size a second pass costs seconds, and is made only for a reason.
LARGE = 8 * MIB


def too_deep(where: str, limit: int = NESTING) -> LimitError:
    return LimitError(f"{where}: nested more deeply than the limit of {limit:,} levels")


def too_large(where: str, what: str, limit: int) -> LimitError:
    return LimitError(f"{where}: {what} exceeds the limit of {limit / MIB:,.0f} MiB")


def check_parts(parts: int) -> None:
    """Refuse an axiom that multiplies out to too much. The caller names the file."""
    if parts > EXPRESSION_PARTS:
        raise LimitError(f"an axiom expands past the limit of {EXPRESSION_PARTS:,} parts")
