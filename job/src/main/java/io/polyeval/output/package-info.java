/**
 * Writes results. {@code formats} turns one into bytes, with the text of {@code notation}; {@code
 * print} streams them, and {@code commit} keeps them in a {@code store}.
 */
@Internal
package io.polyeval.output;

import io.polyeval.support.Internal;
