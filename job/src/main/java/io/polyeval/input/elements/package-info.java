/** Turns cells into the elements of a ring. Read {@code ElementSink} first. */
@Internal
@NullMarked
package io.polyeval.input.elements;

import io.polyeval.support.Internal;
import org.jspecify.annotations.NullMarked;
