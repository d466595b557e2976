/**
 * The formats that are no plain table: Parquet ({@code ParquetCells}), and Matrix Market and SMS
 * ({@code EntryList}).
 */
@Internal
@NullMarked
package io.polyeval.input.formats;

import io.polyeval.support.Internal;
import org.jspecify.annotations.NullMarked;
