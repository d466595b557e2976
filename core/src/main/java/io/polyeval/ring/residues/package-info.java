/**
 * Integers as residues under many primes, and back by Chinese remaindering; shared by polynomials
 * and matrices. Read {@code ResidueSystem} first.
 */
@Internal
package io.polyeval.ring.residues;

import io.polyeval.support.Internal;
