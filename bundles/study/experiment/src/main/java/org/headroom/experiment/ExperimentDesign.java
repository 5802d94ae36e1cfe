package org.headroom.experiment;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceKind;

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
    List<GivenSetting> varied = new ArrayList<>();
    arms.forEach(varied::addAll);
    axes.forEach(axis -> axis.values().forEach(value -> varied.addAll(value.settings())));
    varied.removeIf(GivenSetting::isLabel);
    Set<String> keys = varied.stream().map(GivenSetting::properKey).collect(toSet());
    for (GivenSetting change : changes) {
      if (keys.contains(change.properKey())) {
        throw new BadInputException(
            "%s: the sweep or the arms of '%s' set %s; change it in a copy of the file"
                .formatted(change.place(), protocol.title(), change.key()));
      }
    }
    List<GivenSetting> all = Stream.concat(settings.stream(), changes.stream()).toList();
    return new ExperimentDesign(other, all, axes, arms, folder);
  }

  /** This design with each arm under each choice of a service. */
  public ExperimentDesign comparing(List<GivenSetting> choices) {
    String kind = choices.get(0).key();
    if (ServiceKind.parse(kind) != ServiceKind.SIMULATOR) {
      return new ExperimentDesign(protocol, settings, axes, crossed(arms, choices), folder);
    }
    // Another simulator is another world, so its arms are not rivals of the first one's.
    List<SweepAxis> more = new ArrayList<>(axes);
    more.add(new SweepAxis(kind, choices.stream().map(SweepAxis.Value::of).toList()));
    return new ExperimentDesign(protocol, settings, more, arms, folder);
  }

  /** This design with only some of an axis's values. */
  public ExperimentDesign only(String axis, List<String> labels) {
    List<String> names = axes.stream().map(SweepAxis::name).toList();
    int index = SettingParser.indexOf("the axis of --only", axis, names);
    List<SweepAxis.Value> values = axes.get(index).values();
    List<String> known = values.stream().map(SweepAxis.Value::label).toList();
    Stream<Integer> wanted = labels.stream().map(one -> SettingParser.indexOf(axis, one, known));
    List<SweepAxis.Value> kept = wanted.distinct().map(values::get).toList();
    List<SweepAxis> fewer = new ArrayList<>(axes);
    fewer.set(index, new SweepAxis(names.get(index), kept));
    return new ExperimentDesign(protocol, settings, fewer, arms, folder);
  }

  /** Checks every setting of every cell, and reads the files. */
  public Experiment resolve(ServiceCatalog catalog) {
    List<List<SweepAxis.Value>> cases = cases();
    InputFiles inputs = new InputFiles(folder);
    List<RunConditionsBuilder> builders = new ArrayList<>();
    List<RunConditions> cells = new ArrayList<>();
    for (List<SweepAxis.Value> values : cases) {
      List<RunConditions> rivals = new ArrayList<>();
      for (List<GivenSetting> arm : arms) {
        RunConditionsBuilder builder = new RunConditionsBuilder(catalog, inputs).apply(settings);
        values.forEach(value -> builder.apply(value.settings()));
        rivals.add(
            builder.apply(arm.stream().filter(given -> !given.isLabel()).toList()).resolve());
        builders.add(builder);
      }
      cells.addAll(OwnObjectives.shared(rivals, catalog));
    }
    RunConditionsBuilder.requireAllTaken(builders);
    if (cells.stream().mapToLong(RunConditions::rounds).sum() * protocol.runs() > MOST_ROUNDS) {
      throw new BadInputException(
          "the runs have more than %s rounds in all; split the experiment, or give fewer runs or steps"
              .formatted(MOST_ROUNDS));
    }
    List<List<String>> labels =
        cases.stream().map(values -> values.stream().map(SweepAxis.Value::label).toList()).toList();
    return new Experiment(
        protocol, axes.stream().map(SweepAxis::name).toList(), labels, named(builders), cells);
  }

  private List<List<SweepAxis.Value>> cases() {
    List<List<SweepAxis.Value>> cases = List.of(List.of());
    for (SweepAxis axis : axes) {
      if ((long) cases.size() * axis.values().size() * arms.size() > MOST_CELLS) {
        throw new BadInputException(
            "the sweep has more than " + MOST_CELLS + " combinations of cases and arms; split it");
      }
      cases = crossed(cases, axis.values());
    }
    return cases;
  }

  /** Each list with each of some items added. */
  private static <T> List<List<T>> crossed(List<List<T>> lists, List<T> items) {
    List<List<T>> longer = new ArrayList<>();
    for (List<T> head : lists) {
      items.forEach(item -> longer.add(Stream.concat(head.stream(), Stream.of(item)).toList()));
    }
    return longer;
  }

  private static String label(Arm arm, List<GivenSetting> settings) {
    StringBuilder label = new StringBuilder(arm.label());
    for (GivenSetting given : settings) {
      if (given.isLabel()) {
        return given.value();
      }
      if (!List.of("policy", "inference").contains(given.properKey())) {
        label.append(", ").append(given.key()).append('=').append(given.value());
      }
    }
    return label.toString();
  }

  /** The arms of the first case. Labels are the tables' keys, so a repeated one gets a number. */
  private List<Arm> named(List<RunConditionsBuilder> cells) {
    Map<String, Arm> named = new LinkedHashMap<>();
    for (int i = 0; i < arms.size(); i++) {
      Arm arm = cells.get(i).arm();
      String wanted = label(arm, arms.get(i));
      String label = wanted;
      for (int copy = 2; named.containsKey(label); copy++) {
        label = wanted + " (" + copy + ")";
      }
      named.put(label, new Arm(label, arm.policy(), arm.inference()));
    }
    return List.copyOf(named.values());
  }
}
