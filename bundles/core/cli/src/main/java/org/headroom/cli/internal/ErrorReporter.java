package org.headroom.cli.internal;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.headroom.api.BadInputException;
import org.headroom.cli.Console;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command into one line and an exit status. */
final class ErrorReporter {
  static final int BAD_INPUT = 2;
  private static final int FAILED = 1;

  private record Outcome(int status, String line) {}

  private ErrorReporter() {}

  static int report(Throwable error, PrintWriter err, boolean verbose) {
    Outcome outcome = classify(error);
    err.println("headroom: " + Console.printable(outcome.line()));
    if (verbose) {
      error.printStackTrace(err);
    }
    return outcome.status();
  }

  private static Outcome classify(Throwable error) {
    Throwable cause = error.getCause();
    boolean wrapper =
        error instanceof UncheckedIOException
            || error instanceof ExecutionException
            || error instanceof CompletionException;
    if (wrapper && cause != null) {
      return classify(cause);
    }
    if (error instanceof ParameterException usage) {
      return new Outcome(BAD_INPUT, explain(usage));
    }
    if (error instanceof BadInputException || error instanceof InvalidPathException) {
      return new Outcome(BAD_INPUT, String.valueOf(error.getMessage()));
    }
    if (error instanceof NoSuchFileException missing) {
      return new Outcome(BAD_INPUT, missing.getFile() + ": no such file or folder; check the path");
    }
    if (error instanceof AccessDeniedException denied) {
      return new Outcome(
          BAD_INPUT, denied.getFile() + ": permission denied; check its owner and mode");
    }
    if (error instanceof OutOfMemoryError) {
      return new Outcome(FAILED, "out of memory; give Java more, as in JAVA_OPTS=-Xmx8g");
    }
    String message =
        error.getMessage() == null || error instanceof Error
            ? error.toString()
            : error.getMessage();
    return new Outcome(FAILED, message + " (--verbose shows where)");
  }

  private static String explain(ParameterException usage) {
    String command = usage.getCommandLine().getCommandSpec().qualifiedName();
    String problem =
        usage.getCause() instanceof BadInputException bad ? bad.getMessage() : usage.getMessage();
    if (usage instanceof UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().get(0);
      if (!word.startsWith("-") && !usage.getCommandLine().getSubcommands().isEmpty()) {
        problem = "there is no command '" + word + "'";
      }
      List<String> near = unmatched.getSuggestions();
      if (!near.isEmpty()) {
        return problem + "; did you mean '" + near.get(0) + "'? See '" + command + " --help'";
      }
    }
    return problem + "; see '" + command + " --help'";
  }
}
