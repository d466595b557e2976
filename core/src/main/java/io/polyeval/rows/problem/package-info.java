/** What is asked of the rows. Read {@code RowProblem} first. */
@Internal
package io.polyeval.rows.problem;

import io.polyeval.support.Internal;
