/**
 * What every job needs of Spark: the session, its resources, broadcasts and shuffles. Read {@code
 * JobSession} first.
 */
@Internal
package io.polyeval.spark.runtime;

import io.polyeval.support.Internal;
