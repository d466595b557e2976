/** The ring of integers and fractions. Read {@code RationalsKind} first. */
@Internal
package io.polyeval.ring.exact;

import io.polyeval.support.Internal;
