/** Tells from the head of a text file what it holds and where. Read {@code LayoutFinder} first. */
@Internal
@NullMarked
package io.polyeval.input.layout;

import io.polyeval.support.Internal;
import org.jspecify.annotations.NullMarked;
