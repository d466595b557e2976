/** A piece of work as a line of text, with its inputs and a digest of its result. */
@NullMarked
package io.polyeval.bench.shape;

import org.jspecify.annotations.NullMarked;
