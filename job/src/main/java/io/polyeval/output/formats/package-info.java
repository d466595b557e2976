/** A result, and its bytes in each format. Read {@code JobResult}, then {@code ResultEncoding}. */
@Internal
package io.polyeval.output.formats;

import io.polyeval.support.Internal;
