/** Exact results from their images under primes. Read {@code PrimeLifting} first. */
@Internal
package io.polyeval.spectral.lift;

import io.polyeval.support.Internal;
