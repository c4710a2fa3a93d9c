/* Internet addresses, and ranges of them. */
#pragma once

#include <netinet/in.h>

#include "base/text.h"

/* IPv4 is mapped into IPv6. */
typedef struct in6_addr Address;

typedef struct {
    Address address;
    int32_t bits; /* that all its addresses share, of 128 */
} Network;

Address address_of_socket(const struct sockaddr *socket_address);
bool address_parse(Str text, Address *address);
void address_format(const Address *address, char text[INET6_ADDRSTRLEN]);
bool address_is_loopback(const Address *address);

/* What stands for the one who has it: an IPv6 customer has a whole /64 to choose from. */
Address address_holder(Address address);

/* `ADDRESS` or `ADDRESS/BITS`. */
bool network_parse(Str text, Network *network);
bool network_has(const Network *network, const Address *address);

/* The host of `HOST`, `HOST:PORT`, `[IPV6]` or `[IPV6]:PORT`. */
Str authority_host(Str authority);
