/** Z/2 and (Z/2)[t]/(F), with 64 bits to a word. Read {@code BinaryKind} first. */
@Internal
package io.polyeval.ring.binary;

import io.polyeval.support.Internal;
