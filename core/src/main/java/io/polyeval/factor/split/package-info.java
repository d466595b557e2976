/**
 * The three stages of a factorisation: by multiplicity, by degree, and within a degree. Read {@code
 * DistinctDegree} first.
 */
@Internal
package io.polyeval.factor.split;

import io.polyeval.support.Internal;
