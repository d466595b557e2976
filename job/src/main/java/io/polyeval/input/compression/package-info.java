/** Compressed files as streams of their content. Read {@code Compression} first. */
@Internal
@NullMarked
package io.polyeval.input.compression;

import io.polyeval.support.Internal;
import org.jspecify.annotations.NullMarked;
