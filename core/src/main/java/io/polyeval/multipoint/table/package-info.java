/**
 * A polynomial in several variables at the rows of a table. Read {@code TableEvaluation}, then
 * {@code HornerProgram}.
 */
@Internal
package io.polyeval.multipoint.table;

import io.polyeval.support.Internal;
