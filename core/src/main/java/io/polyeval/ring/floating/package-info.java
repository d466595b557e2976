/** IEEE doubles. Read {@code DoublesKind} first. */
@Internal
package io.polyeval.ring.floating;

import io.polyeval.support.Internal;
