/** Streams a result to standard output in order. Read {@code ResultPrinter} first. */
@Internal
package io.polyeval.output.print;

import io.polyeval.support.Internal;
