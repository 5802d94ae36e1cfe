package org.headroom.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.registry.ServiceCatalog;

/**
 * An experiment as a user describes it. A cell takes the shared settings, then those of its case,
 * then those of its arm.
 *
 * @param axes each combination of their values is a case; the last varies fastest
 * @param arms the settings of each, which may include a {@code label}
 * @param folder what the paths of files are relative to
 */
public record ExperimentDesign(
    ExperimentProtocol protocol,
    List<GivenSetting> settings,
    List<SweepAxis> axes,
    List<List<GivenSetting>> arms,
    Path folder) {
  private static final int MOST_CELLS = 10_000;
  private static final long MOST_ROUNDS = 100_000_000;

  /** This design under another protocol, with shared settings added or replaced. */
  public ExperimentDesign with(ExperimentProtocol other, List<GivenSetting> changes) {
    Set<String> varied =
        Stream.concat(
                arms.stream(),
                axes.stream()
                    .flatMap(axis -> axis.values().stream())
                    .map(SweepAxis.Value::settings))
            .flatMap(List::stream)
            .filter(given -> !given.key().equals(GivenSetting.LABEL))
            .map(given -> given.spelt().key())
            .collect(Collectors.toSet());
    for (GivenSetting change : changes) {
      if (varied.contains(change.spelt().key())) {
        throw new BadInputException(
            change.place()
                + ": the sweep or the arms of '"
                + protocol.title()
                + "' set "
                + change.key()
                + "; change it in a copy of the file");
      }
    }
    return new ExperimentDesign(
        other, Stream.concat(settings.stream(), changes.stream()).toList(), axes, arms, folder);
  }

  /** This design with only some of an axis's values. */
  public ExperimentDesign only(String axis, List<String> labels) {
    List<String> names = axes.stream().map(SweepAxis::name).toList();
    int index = names.indexOf(SettingParser.option("the axis of --only", axis, names));
    List<SweepAxis.Value> values = axes.get(index).values();
    List<String> known = values.stream().map(SweepAxis.Value::label).toList();
    List<SweepAxis.Value> kept =
        labels.stream()
            .map(label -> values.get(known.indexOf(SettingParser.option(axis, label, known))))
            .distinct()
            .toList();
    List<SweepAxis> fewer = new ArrayList<>(axes);
    fewer.set(index, new SweepAxis(names.get(index), kept));
    return new ExperimentDesign(protocol, settings, fewer, arms, folder);
  }

  /** Checks every setting of every cell, and reads the files. */
  public Experiment resolve(ServiceCatalog catalog) {
    List<List<SweepAxis.Value>> cases = cases();
    InputFiles inputs = new InputFiles(folder);
    Set<GivenSetting> used = new HashSet<>();
    Map<GivenSetting, BadInputException> unfit = new LinkedHashMap<>();
    List<Arm> named = new ArrayList<>();
    List<RunConditions> cells = new ArrayList<>();
    for (List<SweepAxis.Value> values : cases) {
      List<RunConditions> rivals = new ArrayList<>();
      for (List<GivenSetting> arm : arms) {
        RunConditionsBuilder builder = new RunConditionsBuilder(catalog).apply(settings);
        values.forEach(value -> builder.apply(value.settings()));
        builder.apply(
            arm.stream().filter(given -> !given.key().equals(GivenSetting.LABEL)).toList());
        if (named.size() < arms.size()) {
          named.add(labelled(builder.arm(), arm));
        }
        rivals.add(
            builder.resolve(
                inputs,
                (given, error) -> {
                  if (error == null) {
                    used.add(given);
                  } else {
                    unfit.putIfAbsent(given, error);
                  }
                }));
      }
      cells.addAll(OwnObjectives.shared(rivals, catalog));
    }
    // A sweep of policy.gamma may have greedy beside it, but some service must take each setting.
    unfit.keySet().removeAll(used);
    if (!unfit.isEmpty()) {
      throw unfit.values().iterator().next();
    }
    if (cells.stream().mapToLong(RunConditions::rounds).sum() * protocol.runs() > MOST_ROUNDS) {
      throw new BadInputException(
          "the runs have more than "
              + MOST_ROUNDS
              + " rounds in all; split the experiment, or give fewer runs or steps");
    }
    List<List<String>> labels =
        cases.stream().map(values -> values.stream().map(SweepAxis.Value::label).toList()).toList();
    return new Experiment(
        protocol, axes.stream().map(SweepAxis::name).toList(), labels, distinct(named), cells);
  }

  private List<List<SweepAxis.Value>> cases() {
    List<List<SweepAxis.Value>> cases = List.of(List.of());
    for (SweepAxis axis : axes) {
      if ((long) cases.size() * axis.values().size() * arms.size() > MOST_CELLS) {
        throw new BadInputException(
            "the sweep has more than " + MOST_CELLS + " combinations of cases and arms; split it");
      }
      cases =
          cases.stream()
              .flatMap(
                  head ->
                      axis.values().stream()
                          .map(value -> Stream.concat(head.stream(), Stream.of(value)).toList()))
              .toList();
    }
    return cases;
  }

  private static Arm labelled(Arm arm, List<GivenSetting> settings) {
    StringBuilder label = new StringBuilder(arm.label());
    for (GivenSetting given : settings) {
      if (given.key().equals(GivenSetting.LABEL)) {
        return new Arm(given.value(), arm.policy(), arm.inference());
      }
      if (!List.of("policy", "inference").contains(given.spelt().key())) {
        label.append(", ").append(given.key()).append('=').append(given.value());
      }
    }
    return new Arm(label.toString(), arm.policy(), arm.inference());
  }

  /** Labels are the keys of the tables, so a repeated one gets a number. */
  private static List<Arm> distinct(List<Arm> arms) {
    Set<String> taken = new HashSet<>();
    List<Arm> distinct = new ArrayList<>();
    for (Arm arm : arms) {
      String label = arm.label();
      for (int copy = 2; !taken.add(label); copy++) {
        label = arm.label() + " (" + copy + ")";
      }
      distinct.add(new Arm(label, arm.policy(), arm.inference()));
    }
    return distinct;
  }
}
