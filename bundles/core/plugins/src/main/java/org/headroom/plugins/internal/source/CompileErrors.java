package org.headroom.plugins.internal.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import org.headroom.common.Plurals;

/** Puts the compiler's errors on one line, which a terminal, the status and the page all show. */
final class CompileErrors {
  private static final int MOST_SHOWN = 3;
  private static final int MAX_LENGTH = 400;

  /** The code of the errors that {@link ServiceFinder} reports. */
  private static final String OWN = "compiler.err.proc.messager";

  /** The compiler also takes a class that lacks its import for a package; that has a capital. */
  private static final Pattern UNKNOWN_PACKAGE =
      Pattern.compile("package [a-z]\\S* does not exist");

  private static final Pattern KNOWN_PACKAGE =
      Pattern.compile("\\b(org\\.headroom\\.api[a-z.]*|java\\.lang)\\.(?=[A-Z])");

  private CompileErrors() {}

  /** Such as {@code :6: error: ';' expected}, to follow the file's name. */
  static String describe(List<? extends Diagnostic<?>> diagnostics) {
    List<Diagnostic<?>> errors = new ArrayList<>(diagnostics);
    errors.removeIf(one -> one.getKind() != Diagnostic.Kind.ERROR);
    errors.sort(Comparator.comparingLong(Diagnostic::getLineNumber));
    // A missing import also looks like a missing annotation, so errors in the Java itself go first.
    if (errors.stream().anyMatch(error -> !OWN.equals(error.getCode()))) {
      errors.removeIf(error -> OWN.equals(error.getCode()));
    }
    if (errors.isEmpty()) {
      return "made the compiler give up; split up its longest expression";
    }
    StringBuilder line = new StringBuilder();
    for (Diagnostic<?> error : errors.subList(0, Math.min(MOST_SHOWN, errors.size()))) {
      long number = Math.max(1, error.getLineNumber());
      line.append(line.isEmpty() ? ":" + number + ": error: " : "; line " + number + ": ");
      line.append(message(error));
    }
    if (errors.size() > MOST_SHOWN) {
      line.append("; and ").append(Plurals.count(errors.size() - MOST_SHOWN, "more error"));
    }
    if (UNKNOWN_PACKAGE.matcher(line).find()) {
      line.append(
          "; one file can use the JDK, Headroom's API, Commons Math and Eclipse Collections,"
              + " and other libraries need a project from 'headroom plugin new'");
    }
    return line.toString();
  }

  private static String message(Diagnostic<?> error) {
    String plain = KNOWN_PACKAGE.matcher(error.getMessage(Locale.ROOT)).replaceAll("");
    List<String> lines = plain.lines().map(line -> line.strip().replaceAll("\\s+", " ")).toList();
    String details = String.join(", ", lines.subList(1, lines.size()));
    String text = lines.get(0) + (details.isEmpty() ? "" : " (" + details + ")");
    return text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "..." : text;
  }
}
