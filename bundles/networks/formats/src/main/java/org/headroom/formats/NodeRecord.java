package org.headroom.formats;

/** One node of a file. Its x and y are NaN if its place is not known. */
public record NodeRecord(String name, double x, double y) {
  boolean isPlaced() {
    return !Double.isNaN(x) && !Double.isNaN(y);
  }
}
