package org.headroom.cli.study.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.headroom.experiment.GivenSetting;
import org.headroom.simulation.ConditionMix;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The options that are settings of an experiment file, under the same names. */
final class SettingOptions {
  private static final String SERVICE = "SERVICE";
  private static final Set<String> REPEATED = Set.of("--capacity-trace", "--columns");

  private final boolean sweep;
  private final List<OptionSpec> options = new ArrayList<>();

  /** Notes suggest the options that say how to read a file, so {@code sweep} has those too. */
  SettingOptions(boolean sweep) {
    this.sweep = sweep;
    addRuns();
    addNetworks();
    addServices();
  }

  @Spec
  void declare(CommandSpec command) {
    options.forEach(command::addOption);
  }

  /** The values of each option that was given. Only a service has several, which are compared. */
  List<List<GivenSetting>> given() {
    List<List<GivenSetting>> given = new ArrayList<>();
    for (OptionSpec option : options) {
      String name = option.longestName();
      List<String> values = option.stringValues();
      if (!values.isEmpty()) {
        boolean service = option.paramLabel().equals(SERVICE);
        values = service ? values.stream().distinct().toList() : List.of(String.join(",", values));
        given.add(GivenSetting.each(name.substring(2), values, name));
      }
    }
    return given;
  }

  private void addRuns() {
    setting(
        "--conditions=NAMES",
        "Simulate queues under these conditions, with commas between: "
            + String.join(", ", ConditionMix.names())
            + ". They bring their own network and rounds.");
    setting("--traces=DIR", "The folder of the public traces that starlink and cellular replay.");
    setting(
        "--capacity-trace=[LINK=]FILE",
        "Replay a link's measured capacity: Mahimahi's format, iperf3's JSON, or seconds and Mbit/s. Repeat it for more.");
    reading("--round-seconds=S", "How much of a capacity trace is a round (default 1).");
    setting(
        "--traffic-matrices=FILE", "Replay demands: a matrix on each line, and a round for each.");
    reading(
        "--demand-scale=F",
        "Turns the matrices into the network's unit (default: to a mean load of 150%% on the busiest link).");
    setting(
        "--replay=ROUNDS",
        "Estimate what the arms would have done on a live network; FILE and ROUNDS are its export.");
    setting(
        "--flow-rates=last|all",
        "Keep each flow's rates in flows.csv, for the last round or for all.");
    setting("--rounds=N", "Rounds of a run (default 72, or those of the conditions).");
    setting(
        "--score-from=N",
        "The first round that counts in the means (default 0, or that of the conditions).");
    setting("--first-run=N", "The number of the first run, to repeat one alone (default 0).");
    setting("--steps=N", "Steps of a run; every 25th is an observation (default 1800).");
  }

  private void addNetworks() {
    setting("--spread=S", "The prior's sd over its mean, where FILE has no prior (default 0.34).");
    setting("--prior-bias=F", "Multiply each prior by F after the truth is drawn (default 1).");
    setting(
        "--feedback=KIND",
        "Who signals on a congested route: uniform (the default), all, sparse, biased or witness. It takes settings, as in sparse:falseAlarm=0.01,miss=0.1.");
    setting("--false-alarm=P", "Probability that a flow signals without cause (default 0).");
    setting("--miss=P", "Probability that a signal is lost (default 0).");
    setting("--links=N", "Links of the random networks (default 48).");
    reading("--flows=N", "Flows to generate (default 800, or those of FILE).");
    setting("--hops=H", "Mean route length of the random networks (default 4).");
    reading("--flows-file=CSV", "Flows for the topology in FILE, in place of its own.");
    reading("--keep-parallel", "Keep the parallel edges of FILE apart.");
    reading("--duplex", "Make each undirected edge of FILE a link each way.");
    reading("--by-hops", "Route by hop count even if FILE has routing weights.");
    reading(
        "--columns=NAMES",
        "What the values after an edge's two nodes are, if FILE does not say: capacity, weight, id, skip or neighbours, with commas between.");
    reading("--directed", "Read every edge of FILE as going one way.");
    reading("--undirected", "Read every edge of FILE as going both ways.");
  }

  private void addServices() {
    setting("--solver=SERVICE", "Turns capacities into rates; dual is the paper's.");
    setting(
        "--objective=SOLVER",
        "Judge by this solver's own objective, or by none (default: that of an arm's solver).");
    setting("--prior=SERVICE", "The shape of the belief before any observation.");
    setting("--congestion=SERVICE", "The congestion curve that the arms assume.");
    setting("--interpreter=SERVICE", "What works out the meaning of the reports.");
    setting("--mapper=SERVICE", "What finds the links that the routes leave out.");
    setting("--consensus=SERVICE", "How links agree on which of them probe.");
    setting(
        "--simulator=SERVICE", "The true network, with its events, as in default:stepFactor=0.7.");
  }

  private void setting(String usage, String help) {
    if (!sweep) {
      reading(usage, help);
    }
  }

  /** To {@code sweep}, FILE is the experiment. */
  private void reading(String usage, String help) {
    String[] parts = usage.split("=", 2);
    String name = parts[0];
    String label = parts.length > 1 ? parts[1] : "";
    boolean several = REPEATED.contains(name) || label.equals(SERVICE);
    Class<?> type = label.isEmpty() ? boolean.class : several ? String[].class : String.class;
    String text = sweep ? help.replace("FILE", "the network file") : help;
    options.add(OptionSpec.builder(name).type(type).paramLabel(label).description(text).build());
  }
}
