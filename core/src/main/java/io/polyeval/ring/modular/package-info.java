/** The ring Z/M, under M itself or lifted to several primes. Read {@code IntegersModKind} first. */
@Internal
package io.polyeval.ring.modular;

import io.polyeval.support.Internal;
