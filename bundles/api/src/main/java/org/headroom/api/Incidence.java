package org.headroom.api;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The routing matrix A or its transpose, in compressed rows. The entries of a row run from {@link
 * #start} up to {@link #end}, so an entry's number can index per-entry state such as messages.
 */
public final class Incidence {
  private final int[] starts;
  private final int[] columns;
  private volatile @Nullable Incidence transposed;

  Incidence(int[] starts, int[] columns) {
    this.starts = starts;
    this.columns = columns;
  }

  public int rows() {
    return starts.length - 1;
  }

  public int entries() {
    return columns.length;
  }

  public int start(int row) {
    return starts[row];
  }

  public int end(int row) {
    return starts[row + 1];
  }

  public int size(int row) {
    return starts[row + 1] - starts[row];
  }

  /** The link (in a route) or the flow (on a link) that an entry names. */
  public int at(int entry) {
    return columns[entry];
  }

  /** The links of a flow's route, or the flows on a link. */
  public IntStream row(int row) {
    return Arrays.stream(columns, starts[row], starts[row + 1]);
  }

  /** Sets each {@code byRow[r]} to the sum of {@code byColumn} over the entries of row r. */
  public void gather(double[] byColumn, double[] byRow) {
    for (int row = 0, entry = 0; row < rows(); row++) {
      double sum = 0;
      for (int end = starts[row + 1]; entry < end; entry++) {
        sum += byColumn[columns[entry]];
      }
      byRow[row] = sum;
    }
  }

  /** Sets each {@code byRow[r]} to the least of {@code byColumn} over the entries of row r. */
  public void least(double[] byColumn, double[] byRow) {
    for (int row = 0, entry = 0; row < rows(); row++) {
      double least = Double.POSITIVE_INFINITY;
      for (int end = starts[row + 1]; entry < end; entry++) {
        least = Math.min(least, byColumn[columns[entry]]);
      }
      byRow[row] = least;
    }
  }

  Incidence select(int[] rows) {
    int[] keptStarts = new int[rows.length + 1];
    for (int row = 0; row < rows.length; row++) {
      keptStarts[row + 1] = keptStarts[row] + size(rows[row]);
    }
    int[] kept = new int[keptStarts[rows.length]];
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(columns, start(rows[row]), kept, keptStarts[row], size(rows[row]));
    }
    return new Incidence(keptStarts, kept);
  }

  /** These rows, and then those of another. */
  Incidence plus(Incidence more) {
    int[] allStarts = Arrays.copyOf(starts, starts.length + more.rows());
    for (int row = 0; row < more.rows(); row++) {
      allStarts[starts.length + row] = entries() + more.end(row);
    }
    int[] all = Arrays.copyOf(columns, entries() + more.entries());
    System.arraycopy(more.columns, 0, all, entries(), more.entries());
    return new Incidence(allStarts, all);
  }

  /** Made on first use: it is as large as the routes, and many networks never need it. */
  Incidence transposed(int width) {
    if (transposed == null) {
      transposed = transpose(width);
    }
    return transposed;
  }

  private Incidence transpose(int width) {
    int[] next = new int[width + 1];
    for (int column : columns) {
      next[column + 1]++;
    }
    for (int column = 0; column < width; column++) {
      next[column + 1] += next[column];
    }
    int[] transposedStarts = next.clone();
    int[] rowsByColumn = new int[columns.length];
    for (int row = 0; row < rows(); row++) {
      for (int entry = start(row); entry < end(row); entry++) {
        rowsByColumn[next[columns[entry]]++] = row;
      }
    }
    return new Incidence(transposedStarts, rowsByColumn);
  }
}
