/** The file systems that hold an output, and its checksums. Read {@code OutputStore} first. */
@Internal
package io.polyeval.output.store;

import io.polyeval.support.Internal;
