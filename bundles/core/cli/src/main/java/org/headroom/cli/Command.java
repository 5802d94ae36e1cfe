package org.headroom.cli;

/**
 * A subcommand of {@code headroom}. Register a picocli-annotated class as a prototype-scoped
 * component, so that each run gets fresh options:
 *
 * <pre>{@code
 * @Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=solve")
 * }</pre>
 *
 * <p>The feature that holds the bundle lists the name too, so that the launcher starts it.
 */
public interface Command {
  /** The service property with the name; {@code "plugin new"} puts {@code new} in a group. */
  String NAME = "headroom.command";

  /**
   * Does the work. A {@link org.headroom.api.BadInputException} gives exit status 2 and any other
   * exception 1, each with its message on one line.
   *
   * @return the exit status
   */
  int run(Console console) throws Exception;
}
