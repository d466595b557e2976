/** The check of g(A)v in plain arithmetic. Read {@code FreivaldsCheck} first. */
@Internal
package io.polyeval.matrix.check;

import io.polyeval.support.Internal;
