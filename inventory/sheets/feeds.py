"""How values pass from the sources of one kind to those of another."""

from typing import NamedTuple


class Feed(NamedTuple):
    """A family of channels. Sources publish values on a channel, and others receive their sum."""

    name: str

    def channel(self, *parts: str) -> str:
        """Return the name of one of its channels."""
        return "/".join((self.name, *parts))

    def has(self, channel: str) -> bool:
        return channel.startswith(self.channel(""))
