/**
 * The split Horner rule, on entries of a fixed size and on integers. Read {@code SplitHorner}
 * first.
 */
@Internal
package io.polyeval.matrix.horner;

import io.polyeval.support.Internal;
