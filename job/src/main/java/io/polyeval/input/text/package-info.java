/** Opens a file as text and cuts it into cells. Read {@code TextFile}, then {@code TextCells}. */
@Internal
@NullMarked
package io.polyeval.input.text;

import io.polyeval.support.Internal;
import org.jspecify.annotations.NullMarked;
