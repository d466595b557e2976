/** The check of every row. Read {@code RowCheck} first. */
@Internal
package io.polyeval.rows.check;

import io.polyeval.support.Internal;
