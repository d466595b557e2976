/** g(A) from its values on a few vectors. Read {@code KrylovBasis} first. */
@Internal
package io.polyeval.matrix.krylov;

import io.polyeval.support.Internal;
