/** Chooses the columns that a job reads, in every format. Read {@code ColumnChooser} first. */
@Internal
@NullMarked
package io.polyeval.input.columns;

import io.polyeval.support.Internal;
import org.jspecify.annotations.NullMarked;
