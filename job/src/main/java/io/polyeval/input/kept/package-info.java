/** Reads the columns that {@code --keep} carries to the output. Read {@code KeptColumns} first. */
@Internal
@NullMarked
package io.polyeval.input.kept;

import io.polyeval.support.Internal;
import org.jspecify.annotations.NullMarked;
