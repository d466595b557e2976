/** Turns the bytes of one cell into a number. Read {@code NumberText} first. */
@Internal
@NullMarked
package io.polyeval.input.numbers;

import io.polyeval.support.Internal;
import org.jspecify.annotations.NullMarked;
