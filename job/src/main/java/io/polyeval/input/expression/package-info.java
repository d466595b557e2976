/** Parses and multiplies out expressions. Read {@code ExpressionParser} first. */
@Internal
@NullMarked
package io.polyeval.input.expression;

import io.polyeval.support.Internal;
import org.jspecify.annotations.NullMarked;
