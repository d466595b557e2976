/**
 * Number-theoretic transforms modulo one prime, on many columns at once. Read {@code Ntt} first.
 */
@Internal
package io.polyeval.ntt;

import io.polyeval.support.Internal;
