/** The text of elements and polynomials. Read {@code ElementPrinter} first. */
@Internal
package io.polyeval.output.notation;

import io.polyeval.support.Internal;
