"""Keep what came from the web from leading to this machine or its private network."""

import ipaddress
import socket
from collections.abc import Collection

# These carry an IPv4 address in their last 32 bits.
_TRANSLATED = tuple(map(ipaddress.IPv6Network, ("64:ff9b::/96", "::ffff:0:0/96", "::/96")))


class PrivateAddressError(Exception):
    def __init__(self) -> None:
        super().__init__("a description from the web may not lead to a private address")


def is_public(number: str) -> bool:
    """Whether an IP address is on the public internet."""
    address = ipaddress.ip_address(number)
    if isinstance(address, ipaddress.IPv6Address):
        if any(address in network for network in _TRANSLATED):
            address = ipaddress.IPv4Address(address.packed[-4:])
        elif address.sixtofour:
            address = address.sixtofour
        elif address.is_site_local:
            return False
    return address.is_global and not address.is_multicast


def numbers_of(host: str, port: int) -> list[str]:
    found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
    return list(dict.fromkeys(str(entry[4][0]) for entry in found))


def permitted(host: str, port: int, private_peers: Collection[tuple[str, int]]) -> list[str]:
    """The IP addresses of a host, if each is public or among these peers.

    The caller connects to one of them, since a second look-up could give another answer.
    """
    numbers = numbers_of(host, port)
    if known := [number for number in numbers if (number, port) in private_peers]:
        return known
    if not all(map(is_public, numbers)):
        raise PrivateAddressError
    return numbers
