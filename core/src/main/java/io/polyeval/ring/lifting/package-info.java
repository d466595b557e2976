/** The ways between Z/M and residues under several transform primes. Read {@code Lifting} first. */
@Internal
package io.polyeval.ring.lifting;

import io.polyeval.support.Internal;
