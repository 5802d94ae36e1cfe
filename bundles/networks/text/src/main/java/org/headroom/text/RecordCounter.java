package org.headroom.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.headroom.api.BadInputException;

/** Counts a file's nodes, links and flows against the limits, without keeping them. */
public final class RecordCounter {
  /** No record is shorter than two bytes, so a smaller text is within every limit. */
  private static final int SMALL = 2 * FileLimits.LINKS;

  /** Hashes of the nodes that only links name. A collision can only make the count too low. */
  private final LongHashSet named = new LongHashSet();

  private int nodes;
  private int links;
  private int flows;

  /**
   * Names the limit that a file is past, if holding the file might fill the heap before a reader
   * got that far, or if it has more lines than it may have records. Any other mistake is left to
   * the reading proper.
   *
   * @param heapPerByte how much memory a byte of such a text may come to need
   * @param mostRecords the limit that its lines are likely to count against
   * @param counting reads the streamed text, and keeps nothing of it
   */
  public static void countIfLarge(
      ByteSource source,
      ToIntFunction<DecodedText> heapPerByte,
      int mostRecords,
      Consumer<DecodedText> counting) {
    try {
      long size = new StreamedText(source).size(FileLimits.BYTES);
      if (size > SMALL) {
        DecodedText text = DecodedText.streamed(source);
        if (size * heapPerByte.applyAsInt(text) > Runtime.getRuntime().maxMemory()
            || (!text.isJson() && new StreamedText(source).hasMoreLinesThan(mostRecords))) {
          counting.accept(text);
        }
      }
    } catch (BadInputException e) {
      if (String.valueOf(e.getMessage()).contains(FileLimits.TOO_MANY)) {
        throw e;
      }
    } catch (IOException | UncheckedIOException e) {
      // The reading proper meets this too, and explains it.
    }
  }

  public void node() {
    FileLimits.requireRoom("node", nodes++, FileLimits.LINKS);
  }

  /** Counts a node the first time that it is named. */
  public void nodeNamed(String id) {
    long hash = 0;
    for (int i = 0; i < id.length(); i++) {
      hash = Long.rotateLeft((hash + id.charAt(i)) * 0x9e3779b97f4a7c15L, 31);
    }
    if (named.add(hash)) {
      FileLimits.requireRoom("node", named.size() - 1, FileLimits.LINKS);
    }
  }

  /** Errors call it by this noun, such as "edge". */
  public void link(String noun) {
    FileLimits.requireRoom(noun, links++, FileLimits.LINKS);
  }

  /** Errors call it by this noun, such as "demand". */
  public void flow(String noun) {
    FileLimits.requireRoom(noun, flows++, FileLimits.FLOWS);
  }
}
