/** The ways from rows to rows, and the choice among them. Read {@code RowPlan} first. */
@Internal
package io.polyeval.rows.route;

import io.polyeval.support.Internal;
