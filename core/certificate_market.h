/* The argument that the certificates of mwisr, ufp and sap share. Put any prices on some limits
 * that every packing keeps. A packing is then worth no more than all the room at those prices, plus
 * what its items gain after paying for the room that they use. */
#ifndef CORE_CERTIFICATE_MARKET_H
#define CORE_CERTIFICATE_MARKET_H

#include "core/certificate_check.h"

struct market {
    int bits;       /* prices are in units of 2^-bits of a profit */
    int128 room;    /* the price of all of it */
    int128 *charge; /* by item: what one copy pays */
    uint32_t *most; /* by item: no packing has more copies */
};

/* Reads the bits. Nothing has a price yet, and each item has at most one copy. Returns false if the
 * check has failed. */
bool market_open(struct check *check, struct market *market);

int128 market_bound(struct check *check, const struct market *market);

#endif
