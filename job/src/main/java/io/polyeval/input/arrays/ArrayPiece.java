package io.polyeval.input.arrays;

import java.io.Serializable;

/** The rows of one binary file from {@code from} to {@code to}, exclusive. */
record ArrayPiece(ArrayView view, long from, long to) implements Serializable {}
