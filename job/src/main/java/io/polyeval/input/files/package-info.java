/**
 * Finds the files of a PATH, in order, and refuses doubtful folders. Read {@code InputPaths} first.
 */
@Internal
@NullMarked
package io.polyeval.input.files;

import io.polyeval.support.Internal;
import org.jspecify.annotations.NullMarked;
