/** Products of short polynomials, term by term and a column each. Read {@code TileSums} first. */
@Internal
package io.polyeval.simd.schoolbook;

import io.polyeval.support.Internal;
