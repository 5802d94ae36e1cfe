package org.headroom.experiment;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.headroom.controller.Choice;
import org.headroom.controller.Kind;
import org.headroom.controller.Lineup;
import org.jspecify.annotations.Nullable;

/** All that a run depends on but its seed. Every service is named, so none is {@code default}. */
public final class Conditions {
  private final SortedMap<String, String> settings;
  private final List<InputFile> files;

  /** The settings name each file by {@link InputFile#storedAs}. */
  Conditions(Map<String, String> settings, List<InputFile> files) {
    this.settings = Collections.unmodifiableSortedMap(new TreeMap<>(settings));
    this.files = List.copyOf(files);
  }

  /** As an experiment file would give them. */
  public Map<String, String> settings() {
    return settings;
  }

  /** Whether the inference is shown each link's state, which makes this a reference arm. */
  public boolean isOracle() {
    return written(Kind.INFERENCE).name().equals(Oracle.NAME);
  }

  /** The service that runs. */
  public Choice service(Kind kind) {
    Choice choice = written(kind);
    return kind == Kind.INFERENCE && isOracle()
        ? new Choice(Oracle.INFERENCE, choice.settings())
        : choice;
  }

  /** The solver behind the metrics. */
  public Choice referee() {
    return Choice.parse(Knob.REFEREE.in(settings));
  }

  public int rounds() {
    return whole(Knob.STEPS) / stepsPerRound();
  }

  public int stepsPerRound() {
    return whole(Knob.STEPS_PER_ROUND);
  }

  /** The network in a few words. */
  public String network() {
    Origin origin = origin();
    InputFile file = origin.network();
    return file != null
        ? file.name()
        : "random networks of %s links and %s flows, %s hops"
            .formatted(origin.links(), origin.flows(), Knob.HOPS.in(settings));
  }

  /** Whether the same seed gives both the same links and flows. */
  public boolean sharesNetworkWith(Conditions other) {
    return origin().equals(other.origin());
  }

  double spread() {
    return Double.parseDouble(Knob.SPREAD.in(settings));
  }

  double priorBias() {
    return Double.parseDouble(Knob.PRIOR_BIAS.in(settings));
  }

  /** The controller's services. The simulator and its settings are no business of theirs. */
  Lineup lineup() {
    Lineup lineup = Lineup.DEFAULTS;
    for (Kind kind : Kind.values()) {
      lineup = kind == Kind.SIMULATOR ? lineup : lineup.with(kind, service(kind));
    }
    return lineup;
  }

  Origin origin() {
    InputFile network = file(Knob.NETWORK);
    boolean ownFlows = network != null && !settings.containsKey(Knob.FLOWS.toString());
    return new Origin(
        network,
        file(Knob.FLOWS_FILE),
        whole(Knob.LINKS),
        ownFlows ? 0 : whole(Knob.FLOWS),
        Double.parseDouble(Knob.HOPS.in(settings)),
        flag(Knob.KEEP_PARALLEL),
        flag(Knob.DUPLEX),
        flag(Knob.BY_HOPS));
  }

  List<InputFile> files() {
    return files;
  }

  private Choice written(Kind kind) {
    return Choice.parse(requireNonNull(settings.get(kind.toString())));
  }

  private @Nullable InputFile file(Knob knob) {
    return files.stream()
        .filter(file -> file.storedAs().equals(knob.in(settings)))
        .findFirst()
        .orElse(null);
  }

  private int whole(Knob knob) {
    return Integer.parseInt(knob.in(settings));
  }

  private boolean flag(Knob knob) {
    return Boolean.parseBoolean(knob.in(settings));
  }
}
