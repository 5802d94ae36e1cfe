package org.headroom.experiment;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.headroom.common.Spelling;
import org.headroom.registry.ServiceCatalog;

/** An experiment file in YAML, or the manifest of earlier results. */
public final class ExperimentFile {
  private static final List<String> KEYS =
      List.of(
          "format", "title", "description", "runs", "seed", "trace", "settings", "sweep", "arms");
  private static final List<String> ARM_KEYS = List.of("policy", "inference");

  private final Path path;
  private final YamlValue root;

  private ExperimentFile(Path path, YamlValue root) {
    this.path = path;
    this.root = root;
  }

  public static ExperimentFile read(Path path) {
    YamlValue root = YamlValue.read(path);
    root.find("format")
        .ifPresent(
            format -> {
              if (format.whole(1, Integer.MAX_VALUE) > ExactJson.FORMAT) {
                throw ExactJson.newer(format.whole(1, Integer.MAX_VALUE)).at(format.place());
              }
            });
    return new ExperimentFile(path, root);
  }

  public boolean isManifest() {
    return root.find("cells").isPresent();
  }

  /** The experiment that a manifest records, with the very services that ran. */
  public ResultsManifest manifest(ServiceCatalog catalog) {
    return ResultsManifest.read(path, protocol(), catalog);
  }

  public ExperimentDesign design() {
    for (YamlValue field : root.fields()) {
      if (Spelling.match(field.name(), KEYS).isEmpty()) {
        String cure =
            Spelling.match(field.name(), GivenSetting.KEYS).isPresent()
                ? "put it under 'settings', or under 'sweep' with a list of values"
                : Spelling.advice(field.name(), KEYS);
        throw root.key(field.name()).error("there is no key '" + field.name() + "' here; " + cure);
      }
    }
    List<GivenSetting> settings =
        root.find("settings").map(ExperimentFile::settings).orElse(List.of());
    List<YamlValue> swept = root.find("sweep").map(YamlValue::fields).orElse(List.of());
    List<SweepAxis> axes =
        swept.stream().filter(field -> !isArmKey(field.name())).map(ExperimentFile::axis).toList();
    return new ExperimentDesign(
        protocol(), settings, axes, arms(settings), path.resolveSibling(""));
  }

  private ExperimentProtocol protocol() {
    return new ExperimentProtocol(
        root.find("title")
            .map(YamlValue::text)
            .filter(title -> !title.isBlank())
            .orElse(String.valueOf(path.getFileName())),
        root.find("description").map(YamlValue::text).orElse("").strip(),
        root.find("runs")
            .map(runs -> (int) runs.whole(1, ExperimentProtocol.MOST_RUNS))
            .orElse(ExperimentProtocol.RUNS),
        root.find("seed")
            .map(seed -> seed.whole(Long.MIN_VALUE, Long.MAX_VALUE))
            .orElse(ExperimentProtocol.SEED),
        root.find("trace").map(trace -> trace.as(LinkTracing::parse)).orElse(LinkTracing.NONE));
  }

  /** Listed under {@code arms}, or else each swept policy with each swept inference. */
  private List<List<GivenSetting>> arms(List<GivenSetting> settings) {
    List<GivenSetting> policies = swept("policy");
    List<GivenSetting> inferences = swept("inference");
    Optional<YamlValue> listed = root.find("arms");
    if (listed.isPresent()) {
      if (!policies.isEmpty() || !inferences.isEmpty()) {
        throw listed
            .get()
            .error(
                "the arms are both listed here and swept; take policy and inference out of 'sweep'");
      }
      return values(listed.get()).stream().map(ExperimentFile::arm).toList();
    }
    if (policies.isEmpty()) {
      policies = settings.stream().filter(given -> given.spelt().key().equals("policy")).toList();
    }
    return Arm.pairs(policies, inferences);
  }

  private List<GivenSetting> swept(String key) {
    return root
        .find("sweep")
        .flatMap(sweep -> sweep.find(key))
        .map(ExperimentFile::values)
        .orElse(List.of())
        .stream()
        .map(YamlValue::given)
        .toList();
  }

  private static List<GivenSetting> arm(YamlValue yamlValue) {
    return yamlValue.isMap()
        ? settings(yamlValue)
        : List.of(new GivenSetting("policy", yamlValue.given().value(), yamlValue.place()));
  }

  private static SweepAxis axis(YamlValue field) {
    if (Spelling.match(field.name(), CsvTables.COLUMNS).isPresent()) {
      throw field.error(
          "'"
              + field.name()
              + "' is a column of the results and cannot be swept; 'runs' at the top says how many seeds to draw");
    }
    List<SweepAxis.Value> values = new ArrayList<>();
    Set<String> labels = new HashSet<>();
    for (YamlValue yamlValue : values(field)) {
      SweepAxis.Value value =
          yamlValue.isMap()
              ? together(yamlValue)
              : new SweepAxis.Value(yamlValue.text(), List.of(yamlValue.given()));
      if (!labels.add(value.label())) {
        throw yamlValue.error(
            "%s has '%s' twice; keep one, or give each a 'label'"
                .formatted(field.name(), value.label()));
      }
      values.add(value);
    }
    return new SweepAxis(field.name(), values);
  }

  /** Settings that change together. They are known by their label, or by the axis's own key. */
  private static SweepAxis.Value together(YamlValue yamlValue) {
    List<GivenSetting> settings =
        settings(yamlValue).stream()
            .filter(given -> !given.key().equals(GivenSetting.LABEL))
            .toList();
    if (settings.stream().anyMatch(given -> isArmKey(given.key()))) {
      throw yamlValue.error("policy and inference make the arms; move them to 'arms'");
    }
    String all =
        settings.stream().map(given -> given.key() + "=" + given.value()).collect(joining(", "));
    return new SweepAxis.Value(
        yamlValue
            .find(GivenSetting.LABEL)
            .or(() -> yamlValue.find(yamlValue.name()))
            .map(YamlValue::text)
            .orElse(all),
        settings);
  }

  private static List<YamlValue> values(YamlValue field) {
    if (field.list().isEmpty()) {
      throw field.error(field.name() + " is an empty list; give a value, or remove the key");
    }
    return field.list();
  }

  private static List<GivenSetting> settings(YamlValue yamlValue) {
    return yamlValue.fields().stream().map(YamlValue::given).toList();
  }

  private static boolean isArmKey(String key) {
    return Spelling.match(key, ARM_KEYS).isPresent();
  }
}
