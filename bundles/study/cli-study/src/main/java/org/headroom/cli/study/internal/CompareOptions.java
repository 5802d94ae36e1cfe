package org.headroom.cli.study.internal;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.headroom.experiment.GivenSetting;
import org.headroom.simulation.ConditionMix;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The options of {@code compare} that are settings of an experiment file, under the same names. */
final class CompareOptions {
  private static final String SERVICE = "SERVICE";

  private static final Set<String> REPEATED = Set.of("--capacity-trace", "--columns");

  /** Those that say how to read a file. Notes suggest them, so {@code sweep} has them too. */
  private static final Set<String> FOR_READING =
      Set.of(
          "--round-seconds",
          "--demand-scale",
          "--flows",
          "--flows-file",
          "--keep-parallel",
          "--duplex",
          "--by-hops",
          "--columns",
          "--directed",
          "--undirected");

  private record Flag(String name, String label, String help) {}

  private static final List<Flag> FLAGS =
      List.of(
          new Flag(
              "--conditions",
              "NAMES",
              "Simulate queues under these conditions, with commas between: "
                  + String.join(", ", ConditionMix.names())
                  + ". They bring their own network and rounds."),
          new Flag(
              "--traces",
              "DIR",
              "The folder of the public traces that starlink and cellular replay."),
          new Flag(
              "--capacity-trace",
              "[LINK=]FILE",
              "Replay a link's measured capacity: Mahimahi's format, iperf3's JSON, or seconds and Mbit/s. Repeat it for more."),
          new Flag("--round-seconds", "S", "How much of a capacity trace is a round (default 1)."),
          new Flag(
              "--traffic-matrices",
              "FILE",
              "Replay demands: a matrix on each line, and a round for each."),
          new Flag(
              "--demand-scale",
              "F",
              "Turns the matrices into the network's unit (default: to a mean load of 150%% on the busiest link)."),
          new Flag(
              "--replay",
              "ROUNDS",
              "Estimate what the arms would have done on a live network; FILE and ROUNDS are its export."),
          new Flag(
              "--flow-rates",
              "last|all",
              "Keep each flow's rates in flows.csv, for the last round or for all."),
          new Flag("--rounds", "N", "Rounds of a run (default 72, or those of the conditions)."),
          new Flag(
              "--score-from",
              "N",
              "The first round that counts in the means (default 0, or that of the conditions)."),
          new Flag(
              "--first-run", "N", "The number of the first run, to repeat one alone (default 0)."),
          new Flag("--steps", "N", "Steps of a run; every 25th is an observation (default 1800)."),
          new Flag(
              "--spread",
              "S",
              "The prior's sd over its mean, where FILE has no prior (default 0.34)."),
          new Flag(
              "--prior-bias",
              "F",
              "Multiply each prior by F after the truth is drawn (default 1)."),
          new Flag(
              "--feedback",
              "KIND",
              "Who signals on a congested route: uniform (the default), all, sparse, biased or witness. It takes settings, as in sparse:falseAlarm=0.01,miss=0.1."),
          new Flag(
              "--false-alarm", "P", "Probability that a flow signals without cause (default 0)."),
          new Flag("--miss", "P", "Probability that a signal is lost (default 0)."),
          new Flag("--links", "N", "Links of the random networks (default 48)."),
          new Flag("--flows", "N", "Flows to generate (default 800, or those of FILE)."),
          new Flag("--hops", "H", "Mean route length of the random networks (default 4)."),
          new Flag("--flows-file", "CSV", "Flows for the topology in FILE, in place of its own."),
          new Flag("--keep-parallel", "", "Keep the parallel edges of FILE apart."),
          new Flag("--duplex", "", "Make each undirected edge of FILE a link each way."),
          new Flag("--by-hops", "", "Route by hop count even if FILE has routing weights."),
          new Flag(
              "--columns",
              "NAMES",
              "What the values after an edge's two nodes are, if FILE does not say: capacity, weight, id, skip or neighbours, with commas between."),
          new Flag("--directed", "", "Read every edge of FILE as going one way."),
          new Flag("--undirected", "", "Read every edge of FILE as going both ways."),
          new Flag("--solver", SERVICE, "Turns capacities into rates; dual is the paper's."),
          new Flag(
              "--objective",
              "SOLVER",
              "Judge by this solver's own objective, or by none (default: that of an arm's solver)."),
          new Flag("--prior", SERVICE, "The shape of the belief before any observation."),
          new Flag("--congestion", SERVICE, "The congestion curve that the arms assume."),
          new Flag("--interpreter", SERVICE, "What works out the meaning of the reports."),
          new Flag("--mapper", SERVICE, "What finds the links that the routes leave out."),
          new Flag("--consensus", SERVICE, "How links agree on which of them probe."),
          new Flag(
              "--simulator",
              SERVICE,
              "The true network, with its events, as in default:stepFactor=0.7."));

  private CompareOptions() {}

  static void declare(CommandSpec command) {
    declare(command, FLAGS, "FILE");
  }

  /** For {@code sweep}, whose FILE is the experiment. */
  static void declareForReading(CommandSpec command) {
    declare(
        command,
        FLAGS.stream().filter(flag -> FOR_READING.contains(flag.name())).toList(),
        "the network file");
  }

  private static void declare(CommandSpec command, List<Flag> flags, String networkFile) {
    for (Flag flag : flags) {
      OptionSpec.Builder option =
          OptionSpec.builder(flag.name()).description(flag.help().replace("FILE", networkFile));
      command.addOption(
          (flag.label().isEmpty()
                  ? option.type(boolean.class)
                  : option
                      .type(
                          REPEATED.contains(flag.name()) || flag.label().equals(SERVICE)
                              ? String[].class
                              : String.class)
                      .paramLabel(flag.label()))
              .build());
    }
  }

  /** The options that hold for all arms. */
  static List<GivenSetting> given(CommandSpec command) {
    return FLAGS.stream()
        .map(flag -> values(command, flag))
        .filter(values -> values.size() == 1)
        .map(values -> values.get(0))
        .toList();
  }

  /** For each kind of service that was named several times, its choices. */
  static List<List<GivenSetting>> alternatives(CommandSpec command) {
    return FLAGS.stream()
        .map(flag -> values(command, flag))
        .filter(values -> values.size() > 1)
        .toList();
  }

  private static List<GivenSetting> values(CommandSpec command, Flag flag) {
    OptionSpec option = command.commandLine().getParseResult().matchedOption(flag.name());
    if (option == null) {
      return List.of();
    }
    Object value = option.getValue();
    String[] items = value instanceof String[] all ? all : new String[] {value.toString()};
    return (flag.label().equals(SERVICE) ? Stream.of(items) : Stream.of(String.join(",", items)))
        .distinct()
        .map(item -> new GivenSetting(flag.name().substring(2), item, flag.name()))
        .toList();
  }
}
