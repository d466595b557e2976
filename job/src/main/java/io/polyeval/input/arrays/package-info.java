/**
 * Binary arrays: raw files and NumPy's {@code .npy}. Every number has a fixed place, so tasks seek
 * and nothing is parsed. Read {@code ArrayTable} first, then {@code ArrayReader}.
 */
@Internal
@NullMarked
package io.polyeval.input.arrays;

import io.polyeval.support.Internal;
import org.jspecify.annotations.NullMarked;
