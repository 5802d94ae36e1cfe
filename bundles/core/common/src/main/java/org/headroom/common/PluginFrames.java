package org.headroom.common;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Picks from a stack trace the frames that a plugin's author can act on. */
public final class PluginFrames {
  private static final int INNERMOST = 3;
  private static final int OUTERMOST = 5;

  /** What a plugin calls, but did not bring along. */
  private static final List<String> PROVIDED =
      List.of(
          "org.headroom.api.",
          "org.apache.commons.math3.",
          "org.eclipse.collections.",
          "org.apache.felix.",
          "org.apache.ignite.");

  private PluginFrames() {}

  /**
   * Where a plugin was when this was thrown, and where its first cause arose. It continues a
   * sentence about the error, and is empty if no plugin's code was involved.
   */
  public static String of(Throwable error) {
    Throwable first = Causes.root(error);
    String origin = error.getCause() == null ? "" : of(first.getStackTrace());
    return of(error.getStackTrace()) + (origin.isEmpty() ? "" : "; caused by " + first + origin);
  }

  /** Such as {@code ", at Timid.share(Timid.java:9), at Timid.plan(Timid.java:6)"}, or empty. */
  public static String of(StackTraceElement[] stack) {
    List<String> frames =
        new ArrayList<>(
            Stream.of(stack)
                // The JDK's frames alone have a module, and a lambda's hidden class has a slash.
                .filter(frame -> frame.getModuleName() == null)
                .filter(frame -> frame.getClassName().indexOf('/') < 0)
                .filter(frame -> PROVIDED.stream().noneMatch(frame.getClassName()::startsWith))
                .takeWhile(frame -> !frame.getClassName().startsWith("org.headroom."))
                .map(PluginFrames::describe)
                .distinct()
                .toList());
    if (frames.size() > INNERMOST + OUTERMOST) {
      // The middle is the inside of a library; the author's call into it is at the outer end.
      frames.subList(INNERMOST, frames.size() - OUTERMOST).clear();
      frames.add(INNERMOST, ", ...");
    }
    return String.join("", frames);
  }

  private static String describe(StackTraceElement frame) {
    String place =
        frame.getFileName() == null
            ? "Unknown Source"
            : frame.getFileName() + (frame.getLineNumber() > 0 ? ":" + frame.getLineNumber() : "");
    return ", at " + frame.getClassName() + "." + frame.getMethodName() + "(" + place + ")";
  }
}
