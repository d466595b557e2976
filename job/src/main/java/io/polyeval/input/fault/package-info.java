/** What bad input raises, and the limits that it is held to. Read {@code InputException} first. */
@Internal
@NullMarked
package io.polyeval.input.fault;

import io.polyeval.support.Internal;
import org.jspecify.annotations.NullMarked;
