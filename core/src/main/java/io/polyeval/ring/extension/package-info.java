/** The rings (Z/M)[t]/(F), built on Z/M. Read {@code ExtensionKind} first. */
@Internal
package io.polyeval.ring.extension;

import io.polyeval.support.Internal;
