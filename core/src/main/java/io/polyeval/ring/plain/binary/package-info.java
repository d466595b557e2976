/** The checks' own arithmetic on packed bits. Read {@code BinaryProduct} first. */
@Internal
package io.polyeval.ring.plain.binary;

import io.polyeval.support.Internal;
