/**
 * Products of fixed matrices with tables that have a row of a job in each lane. Read {@code
 * LaneProducts} first.
 */
@Internal
package io.polyeval.rows.lanes;

import io.polyeval.support.Internal;
