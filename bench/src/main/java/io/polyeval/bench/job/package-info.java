/** Whole jobs, from files to files. */
@NullMarked
package io.polyeval.bench.job;

import org.jspecify.annotations.NullMarked;
