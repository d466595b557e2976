package io.polyeval.input.columns;

import io.polyeval.input.files.SourceFile;
import java.io.Serializable;
import java.util.List;

/**
 * The first file of an input that has columns. All others must give the same, matched by name.
 *
 * @param lendsHeader whether the next file has no header, as after cutting a table into pieces.
 *     Then files without one take this file's, and no file may have the columns in another order.
 * @param comment the words of a comment just above its data, where NumPy writes a header
 */
public record FirstFile(
    SourceFile source, ColumnSelection selection, boolean lendsHeader, List<String> comment)
    implements Serializable {}
