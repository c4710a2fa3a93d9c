/* Reads, prints and compares addresses. */
#include "http/address.h"

#include <arpa/inet.h>

enum { IPV4_OFFSET = 12, IPV4_BITS = 32, IPV6_BITS = 128 };

static Address mapped(struct in_addr old) {
    Address address = {.s6_addr = {[10] = 0xFF, [11] = 0xFF}};
    memcpy(address.s6_addr + IPV4_OFFSET, &old, sizeof old);
    return address;
}

Address address_of_socket(const struct sockaddr *socket_address) {
    return socket_address->sa_family == AF_INET6 ? ((const struct sockaddr_in6 *)socket_address)->sin6_addr
                                                 : mapped(((const struct sockaddr_in *)socket_address)->sin_addr);
}

bool address_parse(Str text, Address *address) {
    char string[INET6_ADDRSTRLEN] = "";
    struct in_addr old;
    if (text.size >= sizeof string)
        return false;
    memcpy(string, text.at, text.size);
    if (inet_pton(AF_INET, string, &old) != 1)
        return inet_pton(AF_INET6, string, address) == 1;
    *address = mapped(old);
    return true;
}

void address_format(const Address *address, char text[INET6_ADDRSTRLEN]) {
    const bool old = IN6_IS_ADDR_V4MAPPED(address);
    inet_ntop(old ? AF_INET : AF_INET6, address->s6_addr + (old ? IPV4_OFFSET : 0), text, INET6_ADDRSTRLEN);
}

bool address_is_loopback(const Address *address) {
    return IN6_IS_ADDR_V4MAPPED(address) ? address->s6_addr[IPV4_OFFSET] == IN_LOOPBACKNET
                                         : IN6_IS_ADDR_LOOPBACK(address);
}

Address address_holder(Address address) {
    if (!IN6_IS_ADDR_V4MAPPED(&address))
        memset(address.s6_addr + sizeof address / 2, 0, sizeof address / 2);
    return address;
}

bool network_parse(Str text, Network *network) {
    const size_t slash = str_find(text, 0, "/");
    const int32_t width = str_find(text, 0, ":") < slash ? IPV6_BITS : IPV4_BITS;
    int32_t bits = slash == text.size ? width : 0;
    for (size_t i = slash + 1; i < text.size && bits <= width; i++)
        bits = ascii_is_digit(text.at[i]) ? bits * 10 + text.at[i] - '0' : width + 1;
    network->bits = bits + IPV6_BITS - width;
    return slash + 1 != text.size && bits <= width && address_parse(str_slice(text, 0, slash), &network->address);
}

bool network_has(const Network *network, const Address *address) {
    const int32_t whole = network->bits / 8, rest = network->bits % 8;
    return memcmp(&network->address, address, (size_t)whole) == 0 &&
           (!rest || (network->address.s6_addr[whole] ^ address->s6_addr[whole]) >> (8 - rest) == 0);
}

Str authority_host(Str authority) {
    const bool bracketed = str_at(authority, 0) == '[';
    const char *end = memchr(authority.at, bracketed ? ']' : ':', authority.size);
    return end ? str_slice(authority, bracketed, (size_t)(end - authority.at)) : authority;
}
