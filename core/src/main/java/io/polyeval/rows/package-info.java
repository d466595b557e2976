/** Many polynomials against one set of points. Read {@code RowMap} first. */
package io.polyeval.rows;
