package io.polyeval.input.layout;

import io.polyeval.input.text.CellSyntax;

/**
 * How a text file is laid out. It depends on the file's head alone, so every split finds the same.
 *
 * @param start the offset of the data
 * @param titleLines the lines above the data that were taken for a title or a header
 * @param isSplitByLine false when a reader must cut the text from its start to know where it is
 */
public record TextLayout(
    CellSyntax syntax, RowShape shape, long start, int titleLines, boolean isSplitByLine) {}
