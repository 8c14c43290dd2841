"""How results show in a notebook and at a prompt."""

from collections.abc import Mapping
from typing import Any

from ..translate.terms.names import Names, one_line

_LONGEST_HEADLINE = 160


class Shown:
    """Gives a result a short repr and HTML. A dataclass must say `repr=False` to inherit them."""

    __slots__ = ()

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._short_headline()}>"

    def _repr_html_(self) -> str:
        from .markup import html_of

        return html_of(self._short_headline(), self._contents(), self._glossary())

    def _headline(self) -> str:
        return str(self).partition("\n")[0]

    def _contents(self) -> Mapping[str, Any]:
        """Plain data, in which each list becomes a table."""
        contents: Mapping[str, Any] = self.to_dict()  # type: ignore[attr-defined]
        return contents

    def _glossary(self) -> Names | None:
        """Gives the labels of the opaque ids in lists of constraints."""
        return None

    def _short_headline(self) -> str:
        text = one_line(self._headline())
        return text if len(text) <= _LONGEST_HEADLINE else f"{text[:_LONGEST_HEADLINE]}…"


class _Image(bytes):
    def __repr__(self) -> str:
        return f"<{type(self).__name__.upper()} picture: {len(self):,} bytes>"


class Svg(_Image):
    def _repr_svg_(self) -> str:
        return self.decode()


class Png(_Image):
    def _repr_png_(self) -> bytes:
        return bytes(self)


def picture(content: bytes, format: str) -> bytes:
    """The same bytes, which a notebook shows as a picture if it can."""
    return Svg(content) if format == "svg" else Png(content) if format == "png" else content
