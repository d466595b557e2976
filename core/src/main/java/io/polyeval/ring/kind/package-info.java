/**
 * What a ring is asked for: its arithmetic, its costs and its notation. Read {@code RingKind}
 * first.
 */
@Internal
package io.polyeval.ring.kind;

import io.polyeval.support.Internal;
