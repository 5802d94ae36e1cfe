package org.headroom.server.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.completer.StringsCompleter;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.osgi.framework.BundleContext;

/**
 * Gogo on the server's terminal. The loop is ours, since Gogo's own takes the standard input
 * whenever its bundle starts, terminal or not.
 */
final class Shell {
  private Shell() {}

  /** Whether a user is there. A background job that read its terminal would be suspended. */
  @SuppressWarnings("SystemConsoleNull") // isTerminal covers the releases where it is never null.
  static boolean hasTerminal() throws InterruptedException {
    if (System.console() == null || !isTerminal(System.console())) {
      return false;
    }
    try {
      String self = Long.toString(ProcessHandle.current().pid());
      Process ps = new ProcessBuilder("ps", "-o", "stat=", "-p", self).start();
      boolean foreground = new String(ps.getInputStream().readAllBytes(), UTF_8).contains("+");
      return foreground || ps.waitFor() != 0;
    } catch (IOException e) {
      // Where there is no ps, there is no job control.
      return true;
    }
  }

  private static boolean isTerminal(java.io.Console console) {
    try {
      return Boolean.TRUE.equals(java.io.Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      // Before Java 22 there is no such method, and every console is a terminal.
      return true;
    }
  }

  /** Returns when the user leaves. */
  static void run(BundleContext context, Path data) throws IOException {
    ShellCommands.register(context, data);
    CommandProcessor gogo = context.getService(context.getServiceReference(CommandProcessor.class));
    try (Terminal terminal = TerminalBuilder.builder().provider("exec").dumb(true).build();
        CommandSession session =
            gogo.createSession(
                InputStream.nullInputStream(), terminal.output(), terminal.output())) {
      LineReader prompt =
          LineReaderBuilder.builder()
              .terminal(terminal)
              .completer(new StringsCompleter(ShellCommands.NAMES))
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .build();
      String names = String.join(", ", ShellCommands.NAMES);
      prompt.printAbove(
          "Type " + names + ", or help for Gogo's commands. 'exit' stops the server.");
      for (String line = read(prompt); !line.equals("exit"); line = read(prompt)) {
        execute(session, line);
      }
    }
  }

  private static String read(LineReader prompt) {
    // Log records go to standard error, and would garble the line that is being typed.
    PrintStream err = System.err;
    System.setErr(
        new PrintStream(err, true, UTF_8) {
          @Override
          public void println(String record) {
            prompt.printAbove(record);
          }
        });
    try {
      return prompt.readLine("headroom> ").strip();
    } catch (UserInterruptException e) {
      return e.getPartialLine().isEmpty() ? "exit" : "";
    } catch (EndOfFileException e) {
      return "exit";
    } finally {
      System.setErr(err);
    }
  }

  private static void execute(CommandSession session, String line) {
    try {
      Object result = line.isEmpty() ? null : session.execute(line);
      if (result != null) {
        session.getConsole().println(session.format(result, Converter.INSPECT));
      }
    } catch (Exception e) {
      session.getConsole().println(Objects.toString(e.getMessage(), e.toString()));
    }
  }
}
