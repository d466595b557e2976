/**
 * Reads numbers, tables, matrices and polynomials as other tools write them. Read {@code
 * TableInput} and {@code PolynomialInput} first. Each folder uses only those after it: table,
 * arrays, formats, layout, columns, elements, expression, text, numbers, files, compression, fault.
 */
@Internal
@NullMarked
package io.polyeval.input;

import io.polyeval.support.Internal;
import org.jspecify.annotations.NullMarked;
