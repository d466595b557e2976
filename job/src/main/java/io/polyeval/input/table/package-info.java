/**
 * Cuts a table into the splits that tasks read. Read {@code TableSplit}, then {@code RowReader}.
 */
@Internal
@NullMarked
package io.polyeval.input.table;

import io.polyeval.support.Internal;
import org.jspecify.annotations.NullMarked;
