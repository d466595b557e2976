/**
 * Jobs on the columns of a table: {@code MultivariateJob} evaluates in several variables, and
 * {@code KeptTable} carries columns to the output. Read them in this order.
 */
@Internal
package io.polyeval.spark.table;

import io.polyeval.support.Internal;
